// Which work list is open: that of a machine, a person or an order, or those of them all, for a day or for the whole plan.

class ListsView {
  constructor() {
    const group = (label, options) => options.length ? `<optgroup label="${label}">${options.join("")}</optgroup>` : "";
    const option = (value, text) => `<option value="${value}">${escapeText(text)}</option>`;
    const ownerOptions = isMachine =>
      owners.filter(owner => owner.isMachine === isMachine).map(owner => option(this.keyOf(owner), owner.name));
    byId("list-of").innerHTML = option("", "None") + option("machines", "Every machine")
      + (data.resources.length ? option("resources", "Every person and tool") : "")
      + group("Machines", ownerOptions(true)) + group("People and tools", ownerOptions(false))
      + group("Orders", data.jobs.map((job, index) => option(this.keyOf({ index }), job.name)));

    this.days = daysOfPlan();
    byId("list-day").append(new Option("All"), ...this.days.map(day => new Option(day.name)));
    for (const id of ["list-of", "list-day", "list-finished"]) byId(id).addEventListener("change", () => this.draw());
    byId("print-list").addEventListener("click", () => print());
    byId("close-list").addEventListener("click", () => {
      this.open();
      byId("list-of").focus();
    });
    byId("sheets").addEventListener("click", ({ target }) => target.id === "more-steps" && this.draw(Infinity));
    addEventListener("beforeprint", () => this.draw(Infinity));
  }

  keyOf({ place, index }) { return place === undefined ? `job ${index}` : `row ${place}`; }

  show(plan, title) {
    [this.plan, this.title, this.rows] = [plan, title, undefined];
    this.hasFinished = plan.operations.some(isFinished);
    this.draw();
  }

  // Takes a machine, a resource or a job. With none, it closes the list.
  open(subject) {
    const key = subject ? this.keyOf(subject) : "";
    if (key === byId("list-of").value) return;
    byId("list-of").value = key;
    this.draw();
  }

  chosenRows() {
    const key = byId("list-of").value, [kind, index] = key.split(" ");
    if (kind === "job") return [{ owner: this.plan.jobs[index], operations: this.plan.jobs[index].operations, setups: [] }];
    this.rows ??= rowsByOwner(this.plan);
    return this.rows.filter(({ owner }) => key === this.keyOf(owner) || key === (owner.isMachine ? "machines" : "resources"));
  }

  // Laying out thousands of rows would take seconds, so the rest wait to be asked for, or printed.
  draw(mostSteps = 400) {
    const isOpen = byId("list-of").value !== "", day = this.days[byId("list-day").selectedIndex - 1];
    document.body.classList.toggle("listing", isOpen);
    byId("sheets").hidden = byId("list-buttons").hidden = !isOpen;
    byId("list-day-label").hidden = !isOpen || !this.days.length;
    byId("list-finished-label").hidden = !isOpen || !this.hasFinished;

    const all = isOpen ? this.chosenRows().map(row => new Sheet(row, day, byId("list-finished").checked)) : [];
    const sheets = all.some(sheet => sheet.entries.length) ? all.filter(sheet => sheet.entries.length) : all;
    let room = mostSteps;
    const drawn = sheets.map(sheet => {
      const html = room > 0 ? sheet.html(this.title, room) : "";
      room -= sheet.entries.length;
      return html;
    });
    byId("sheets").innerHTML = drawn.join("")
      + (room < 0 ? `<p><button id="more-steps">Show ${plural(-room, "more step")}</button></p>` : "");
  }
}

// From midnight to midnight on the shop's clock. A plan of many years has no such list.
function daysOfPlan() {
  const [first, last] = data.span.map(time => Math.floor(toDate(time) / 864e5));
  return !hasClock || last - first > 2000 ? [] : multiples(first, last, 1).map(day => day * 864e5).map(midnight =>
    ({ name: fullDayFormat.format(midnight).replace(",", ""), start: timeOfDate(midnight), end: timeOfDate(midnight + 864e5) }));
}
