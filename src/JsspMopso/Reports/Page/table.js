// A table that a click on a heading sorts. Each column has a heading, a cell's text, and perhaps a key to sort by.
// A phone leaves out the columns that are minor.

const tableRow = (tag, cells) => cells.map(cell => `<${tag}>${escapeText(cell)}</${tag}>`).join("");
const tableHead = cells => `<thead><tr>${tableRow("th", cells)}</tr></thead>`;
const items = lines => lines.map(line => `<li>${escapeText(line)}</li>`).join("");
const classOf = column => `${column.key ? "" : "text"}${column.isMinor ? " minor" : ""}`;
const firstRows = 200;
const collator = new Intl.Collator("en", { numeric: true });

class SortableTable {
  constructor(element, columns, sortedBy, rowAttributes) {
    Object.assign(this, { element, columns, rowAttributes, items: [], inOrder: [], direction: -1, mostRows: firstRows });

    // Laying out thousands of rows would take seconds, so they are added as the reader nears them.
    const scroller = element.closest(".scroller");
    scroller.addEventListener("scroll", () => scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight && this.extend(2 * this.mostRows));
    addEventListener("beforeprint", () => this.extend(Infinity));

    this.sorted = columns.find(column => column.heading === sortedBy);
    const heading = column => `<th class="${classOf(column)}"><button>${escapeText(column.heading)}</button></th>`;
    element.innerHTML = `<thead><tr>${columns.map(heading).join("")}</tr></thead><tbody></tbody>`;
    this.headings = [...element.tHead.rows[0].cells];
    this.headings.forEach((cell, index) => cell.addEventListener("click", () => this.sortBy(columns[index])));
  }

  // The rows that are there stay, and with them the focus.
  extend(mostRows) {
    this.element.tBodies[0].insertAdjacentHTML("beforeend", this.rows(this.mostRows, mostRows));
    this.mostRows = Math.max(this.mostRows, mostRows);
  }

  rows(first, end) {
    const cells = item => this.columns.map(column => `<td class="${classOf(column)}">${escapeText(column.text(item))}</td>`).join("");
    return this.inOrder.slice(first, end).map(item => `<tr ${this.rowAttributes(item)}>${cells(item)}</tr>`).join("");
  }

  sortBy(column) {
    [this.sorted, this.direction] = [column, column === this.sorted ? -this.direction : 1];
    this.show(this.items);
  }

  show(items) {
    const { key, text } = this.sorted ?? {};
    const compare = key ? (a, b) => key(a) - key(b) : (a, b) => collator.compare(text(a), text(b));
    this.inOrder = this.sorted ? items.toSorted((a, b) => this.direction * compare(a, b)) : items;
    [this.items, this.mostRows] = [items, firstRows];
    this.element.tBodies[0].innerHTML = this.rows(0, firstRows);
    this.onShow?.();
    this.headings.forEach((cell, index) => cell.ariaSort = this.columns[index] !== this.sorted ? null : this.direction > 0 ? "ascending" : "descending");
  }
}

// Scrolls the table alone: scrollIntoView would move the page as well.
function reveal(row) {
  const scroller = row.closest(".scroller"), top = row.offsetTop - scroller.scrollTop;
  if (top < 2 * row.offsetHeight || top + row.offsetHeight > scroller.clientHeight) scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
}
