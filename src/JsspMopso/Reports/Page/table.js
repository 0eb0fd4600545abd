// A table that a click on a heading sorts. Each column has a heading, a cell's text, and perhaps a key to sort by.

class SortableTable {
  constructor(element, columns, sortedBy, rowAttributes) {
    Object.assign(this, { element, columns, rowAttributes, items: [], direction: -1, mostRows: 200 });

    // Laying out thousands of rows would take seconds, so they are added as the reader nears them.
    const scroller = element.closest(".scroller");
    scroller.addEventListener("scroll", () => scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight && this.extend(2 * this.mostRows));
    addEventListener("beforeprint", () => this.extend(Infinity));

    this.sorted = columns.find(column => column.heading === sortedBy);
    const heading = column => `<th class="${column.key ? "" : "text"}"><button>${escapeText(column.heading)}</button></th>`;
    element.innerHTML = `<thead><tr>${columns.map(heading).join("")}</tr></thead><tbody></tbody>`;
    this.headings = [...element.tHead.rows[0].cells];
    this.headings.forEach((cell, index) => cell.addEventListener("click", () => this.sortBy(columns[index])));
  }

  extend(mostRows) {
    if (this.mostRows >= this.items.length) return;
    this.mostRows = mostRows;
    this.show(this.items);
  }

  sortBy(column) {
    [this.sorted, this.direction] = [column, column === this.sorted ? -this.direction : 1];
    this.show(this.items);
  }

  show(items) {
    const { key, text } = this.sorted ?? {}, collator = new Intl.Collator("en", { numeric: true });
    const compare = key ? (a, b) => key(a) - key(b) : (a, b) => collator.compare(text(a), text(b));
    const rows = this.sorted ? [...items].sort((a, b) => this.direction * compare(a, b)) : items;
    const cells = item => this.columns.map(column => `<td class="${column.key ? "" : "text"}">${escapeText(column.text(item))}</td>`).join("");
    this.items = items;
    this.element.tBodies[0].innerHTML = rows.slice(0, this.mostRows).map(item => `<tr ${this.rowAttributes(item)}>${cells(item)}</tr>`).join("");
    this.headings.forEach((cell, index) => cell.ariaSort = this.columns[index] !== this.sorted ? null : this.direction > 0 ? "ascending" : "descending");
  }
}

// Scrolls the table alone: scrollIntoView would move the page as well.
function reveal(row) {
  const scroller = row.closest(".scroller"), top = row.offsetTop - scroller.scrollTop;
  if (top < 2 * row.offsetHeight || top + row.offsetHeight > scroller.clientHeight) scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
}
