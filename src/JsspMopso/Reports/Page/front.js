// The front as a table, and the weights that rank it.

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
    byId("front-panel").style.setProperty("--goals", this.goals.length);
    this.plot = new FrontPlot(index => this.describeSolution(index), index => this.select(index));
    byId("chosen-rule").textContent = this.hasChoice ? this.explainChoice() : "";
    byId("bounds").textContent = this.goals.flatMap((goal, index) => goal.bound === undefined ? [] : [this.explainBound(goal, index)]).join(" ");
    this.buildSliders();
    this.buildTable();
  }

  describe(goal, value) {
    return `${goalName(goal).toLowerCase()} ${goalValue(value, goal)}`;
  }

  explainChoice() {
    return `Schedule ${data.chosen + 1} was chosen when solving, and is the one in that run's other files. ` + {
      knee: "With no preference given, it is the best compromise: the best on average, with each goal scaled to the range here.",
      timely: "No schedule here has less weighted tardiness.",
      punctual: "No schedule here has fewer late orders.",
      balanced: "It best balances delays against changes.",
      preferred: "It best meets the preference that was given.",
      nearest: "No schedule found meets the limits that were given, and it comes nearest.",
    }[data.chosenAs];
  }

  explainBound(goal, index) {
    const best = Math.min(...data.solutions.map(solution => solution.values[index]));
    return `${goalName(goal)}: ` + (best === goal.bound || data.proven
      ? `no schedule can beat ${goalValue(best, goal)}.`
      : `the best found is ${goalValue(best, goal)}. No schedule can beat ${goalValue(goal.bound, goal)}, and even that may be out of reach.`);
  }

  describeSolution(index) {
    return this.goals.map((goal, k) => this.describe(goal, data.solutions[index].values[k])).join(", ");
  }

  buildSliders() {
    byId("sliders").innerHTML = this.goals.map(goal => `<label>${escapeText(goalName(goal))} <input type="range" min="0" max="100"> <output></output></label>`).join("");
    this.sliders = [...byId("sliders").querySelectorAll("input")];
    this.sliders.forEach((slider, goal) => slider.addEventListener("input", () => this.weigh(goal, slider.valueAsNumber)));
    byId("normalize").addEventListener("change", () => this.weigh(0, this.weights[0]));
  }

  buildTable() {
    const countsLateJobs = data.jobs.some(job => job.due !== undefined) && this.goals.every(goal => goal.name !== "tardy-jobs");
    const headings = ["Schedule", ...this.goals.map(goalHeading), ...countsLateJobs ? ["Late jobs"] : [], "Z", "Note"];
    const cell = (value, goal) => isSpelledOut(goal) ? goalValue(value, goal) : goalNumber(value, goal);
    const cells = ({ values, lateJobs }) => [...this.goals.map((goal, k) => cell(values[k], goal)), ...countsLateJobs ? [lateJobs] : [], "", ""];
    byId("front-table").innerHTML = tableHead(headings) + "<tbody>" + data.solutions.map((solution, index) =>
      `<tr><td><label><input type="radio" name="solution"> ${index + 1}</label></td>${tableRow("td", cells(solution))}</tr>`).join("");
    this.rows = [...byId("front-table").tBodies[0].rows];
    this.rows.forEach((row, index) => row.addEventListener("click", () => this.select(index)));
  }

  // The other weights share what is left in their old proportions, so that all add up to 100.
  weigh(moved, weight) {
    const others = 100 - this.weights[moved];
    this.weights = this.weights.map((old, goal) => goal === moved ? weight : (100 - weight) * (others > 1e-6 ? old / others : 1 / (this.goals.length - 1)));
    this.isWeighed = true;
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

    // Until the reader weighs the goals, nothing may rival the schedule that was handed out.
    byId("front-table").classList.toggle("unweighed", !this.isWeighed);
    this.rows.forEach((row, k) => {
      const chosen = this.hasChoice && k === data.chosen && (data.chosenAs === "nearest" ? "chosen, but misses the limits" : "chosen");
      row.classList.toggle("selected", k === index);
      row.querySelector("input").checked = k === index;
      row.lastChild.textContent = [chosen, this.isWeighed && k === preferred && "★ best by these weights"].filter(Boolean).join(", ");
      row.lastChild.previousSibling.textContent = number(scores[k], 1);
    });
    reveal(this.rows[index]);
    this.plot.draw(index);
    if (changed) this.onSelect(index);
  }
}
