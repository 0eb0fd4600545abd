// The front as a plot and a table, and the weights that rank it.

class FrontView {
  constructor(onSelect) {
    this.onSelect = onSelect;
    this.goals = data.objectives;
    this.values = data.solutions.map(solution => solution.values.map((value, goal) => inUnit(value, this.goals[goal])));
    this.ranges = this.goals.map((_, goal) => this.values.map(values => values[goal])).map(column => [Math.min(...column), Math.max(...column)]);
    this.weights = this.goals.map(() => 100 / this.goals.length);
    this.hasChoice = data.solutions.length > 1;

    for (const id of ["front-help", "plot-panel", "weights"]) byId(id).hidden = !this.hasChoice;
    if (!this.hasChoice) byId("front-heading").textContent = "The best schedule found";
    byId("axes").hidden = this.goals.length < 3;
    const bounded = this.goals.filter(goal => goal.bound !== undefined);
    byId("bounds").textContent = bounded.length ? `No schedule can do better than: ${bounded.map(goal => this.describe(goal, goal.bound)).join("; ")}.` : "";
    this.buildSliders();
    this.buildTable();
    this.buildAxes();
  }

  describe(goal, value) {
    return `${goalName(goal).toLowerCase()} ${goal.isTime ? duration(value) : value}`;
  }

  describeSolution(index) {
    return this.goals.map((goal, k) => this.describe(goal, data.solutions[index].values[k])).join(", ");
  }

  buildSliders() {
    byId("sliders").innerHTML = this.goals.map(goal => `<label>${escapeText(goalName(goal))} <input type="range" min="0" max="100"> <output></output></label>`).join("");
    this.sliders = [...byId("sliders").querySelectorAll("input")];
    this.sliders.forEach((slider, goal) => slider.addEventListener("input", () => this.weigh(goal, slider.valueAsNumber)));
    byId("normalize").addEventListener("change", () => this.select(this.preferred()));
  }

  buildTable() {
    const headings = ["Schedule", ...this.goals.map(goalHeading), ...this.hasChoice ? ["Z"] : [], "Note"];
    byId("front-table").innerHTML = tableHead(headings) + "<tbody>" + this.values.map((values, index) =>
      `<tr><td><label><input type="radio" name="solution"> ${index + 1}</label></td>${tableRow("td", [...values.map(value => number(value)), ...this.hasChoice ? [""] : [], ""])}</tr>`).join("");
    this.rows = [...byId("front-table").tBodies[0].rows];
    this.rows.forEach((row, index) => row.addEventListener("click", () => this.select(index)));
  }

  buildAxes() {
    for (const [axis, id] of ["across", "up"].entries()) {
      byId(id).append(...this.goals.map(goal => new Option(goalName(goal))));
      byId(id).selectedIndex = Math.min(axis, this.goals.length - 1);
      byId(id).addEventListener("change", () => this.drawPlot());
    }
    byId("plot").addEventListener("click", event => event.target.dataset.index && this.select(Number(event.target.dataset.index)));
  }

  // The other weights share what is left in their old proportions, so that all add up to 100.
  weigh(moved, weight) {
    const others = 100 - this.weights[moved];
    this.weights = this.weights.map((old, goal) => goal === moved ? weight : (100 - weight) * (others > 1e-6 ? old / others : 1 / (this.goals.length - 1)));
    this.select(this.preferred());
  }

  scores() {
    const scaled = (value, goal) => byId("normalize").checked ? (value - this.ranges[goal][0]) / (this.ranges[goal][1] - this.ranges[goal][0] || 1) : value;
    return this.values.map(values => values.reduce((sum, value, goal) => sum + this.weights[goal] * scaled(value, goal), 0));
  }

  preferred() {
    const scores = this.scores();
    return scores.indexOf(Math.min(...scores));
  }

  select(index) {
    const changed = index !== this.selected, scores = this.scores(), preferred = this.preferred();
    this.selected = index;
    this.sliders.forEach((slider, goal) => {
      slider.value = this.weights[goal];
      slider.nextElementSibling.textContent = `${number(this.weights[goal], 1)}%`;
    });
    this.rows.forEach((row, k) => {
      const notes = [this.hasChoice && k === preferred && "★ preferred", k === data.chosen && (data.meetsLimits ? "chosen when solving" : "nearest to the limits, but misses them")];
      row.classList.toggle("selected", k === index);
      row.querySelector("input").checked = k === index;
      row.lastChild.textContent = notes.filter(Boolean).join(", ");
      if (this.hasChoice) row.lastChild.previousSibling.textContent = number(scores[k], 1);
    });
    this.reveal(this.rows[index]);
    this.drawPlot();
    if (changed) this.onSelect(index);
  }

  // Scrolls the table alone: scrollIntoView would move the page as well.
  reveal(row) {
    const scroller = row.closest(".scroller");
    if (row.offsetTop < scroller.scrollTop + 2 * row.offsetHeight || row.offsetTop + row.offsetHeight > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
    }
  }

  axis(goal, from, to) {
    const grain = inUnit(1, this.goals[goal]), margin = Math.max(grain / 2, 0.06 * (this.ranges[goal][1] - this.ranges[goal][0]));
    const least = this.ranges[goal][0] - margin, greatest = this.ranges[goal][1] + margin;
    return {
      at: value => from + (value - least) / (greatest - least) * (to - from),
      marks: multiples(least, greatest, roundStep(Math.max(grain, (greatest - least) / 7))),
      heading: escapeText(goalHeading(this.goals[goal])),
    };
  }

  drawPlot() {
    if (!this.hasChoice) return;
    const [left, right, top, bottom] = [80, 545, 10, 285], across = byId("across").selectedIndex, up = byId("up").selectedIndex;
    const x = this.axis(across, left, right), y = this.axis(up, bottom, top);
    const centre = index => `cx="${x.at(this.values[index][across])}" cy="${y.at(this.values[index][up])}"`;
    byId("plot").innerHTML = [
      ...x.marks.map(value => `<path class="grid" d="M${x.at(value)} ${top}V${bottom}"/><text x="${x.at(value)}" y="${bottom + 16}" text-anchor="middle">${number(value)}</text>`),
      ...y.marks.map(value => `<path class="grid" d="M${left} ${y.at(value)}H${right}"/><text x="${left - 6}" y="${y.at(value) + 4}" text-anchor="end">${number(value)}</text>`),
      `<text x="${(left + right) / 2}" y="${bottom + 38}" text-anchor="middle">${x.heading}</text>`,
      `<text transform="rotate(-90)" x="${-(top + bottom) / 2}" y="14" text-anchor="middle">${y.heading}</text>`,
      ...this.values.map((_, index) => `<circle class="point" data-index="${index}" ${centre(index)} r="6"><title>Schedule ${index + 1}: ${escapeText(this.describeSolution(index))}</title></circle>`),
      `<circle class="ring" ${centre(this.selected)} r="11"/>`,
    ].join("");
  }
}
