// The time in view, where it lies across the chart, and the controls that move it.

class Viewport {
  constructor(onChange, focus) {
    this.onChange = onChange;
    byId("zoom-in").addEventListener("click", () => this.zoomOn(focus(), 0.5));
    byId("zoom-out").addEventListener("click", () => this.zoomOn(focus(), 2));
    byId("zoom-reset").addEventListener("click", () => this.view(0, this.axis.length));
    byId("pan").addEventListener("input", () => this.view(byId("pan").value / 1000 * this.slack(), this.length));
    byId("go-to").addEventListener("change", ({ target }) =>
      target.value && !target.validity.rangeUnderflow && this.goTo(target.valueAsNumber));
    byId("folds").addEventListener("change", () => {
      this.chosenFold = byId("folds").value;
      this.fold();
      onChange();
    });
  }

  // Takes the span and the breaks of new data. What was zoomed in on stays in view.
  reset() {
    const shared = commonBreaks(data.machines.length), usual = commonBreaks(Math.floor(data.machines.length / 2) + 1);
    this.folds = new Map([
      ["Show", []],
      shared.length && ["Fold those of all machines", shared],
      JSON.stringify(usual) !== JSON.stringify(shared) && ["Fold those of most machines", usual],
    ].filter(Boolean));
    byId("folds").replaceChildren(...[...this.folds.keys()].map(name => new Option(name)));
    byId("folds").selectedIndex = shared.length ? 1 : 0;
    if (this.folds.has(this.chosenFold)) byId("folds").value = this.chosenFold;
    byId("folds-label").hidden = this.folds.size < 2;

    const [min, max] = data.span.map(time => hasClock ? toDate(time).toISOString().slice(0, 10) : time / data.unitTicks);
    Object.assign(byId("go-to"), { type: hasClock ? "date" : "number", step: "any", min, max });
    this.fold();
  }

  fold() {
    const wasZoomed = this.axis && this.slack() > 1e-6;
    this.axis = new TimeAxis(this.folds.get(byId("folds").value));
    const [first, last] = wasZoomed ? [this.start, this.end].map(time => this.axis.placeOf(time)) : [0, 0];
    this.set(first, last - first || this.axis.length);
  }

  layOut(width, left) { Object.assign(this, { width, left, right: width - 30 }); }

  slack() { return this.axis.length - this.length; }

  perPixel() { return this.length / (this.right - this.left); }

  x(time) {
    const share = (this.axis.placeOf(time) - this.first) / this.length;
    return this.left + Math.min(1, Math.max(0, share)) * (this.right - this.left);
  }

  placeAt(x) { return this.first + (x - this.left) * this.perPixel(); }

  shows(period) { return overlap(period, this); }

  set(first, length) {
    [this.first, this.length] = [Math.max(0, Math.min(first, this.axis.length - length)), length];
    [this.start, this.end] = [this.axis.timeAt(this.first), this.axis.timeAt(this.first + length)];
    byId("pan").value = 1000 * this.first / (this.slack() || 1);
    byId("pan-label").hidden = this.slack() < 1e-6;
  }

  view(first, length) {
    this.set(first, length);
    this.onChange();
  }

  zoomed(factor) { return Math.min(this.axis.length, Math.max(Math.min(4, this.axis.length), this.length * factor)); }

  // Centres on the first of some periods that fits, or else on the last.
  zoomOn(periods, factor) {
    const length = this.zoomed(factor), places = periods.map(({ start, end }) => [this.axis.placeOf(start), this.axis.placeOf(end)]);
    const [first, last] = places.find(([from, to]) => to - from <= length) ?? places.at(-1) ?? [this.first, this.first + this.length];
    this.view((first + last - length) / 2, length);
  }

  zoomAt(x, factor) {
    const length = this.zoomed(factor), place = this.placeAt(x);
    this.view(place - (place - this.first) * length / this.length, length);
  }

  // A date fills the view. A bare time is centred, closely enough to be seen.
  goTo(value) {
    if (hasClock) {
      const [first, last] = [value, value + 864e5].map(ms => this.axis.placeOf(timeOfDate(ms)));
      return this.view(first, Math.min(this.axis.length, Math.max(last - first, 4 * 36e5 / data.tickMs)));
    }
    const length = Math.min(this.length, Math.max(this.zoomed(0), this.axis.length / 4));
    this.view(this.axis.placeOf(value * data.unitTicks) - length / 2, length);
  }

  bringIntoView(work) {
    if (work && !this.shows(work)) this.set(this.axis.placeOf(work.start) - this.length / 4, this.length);
  }

  marks() {
    const step = timeStep(Math.max(1, (this.axis.breaks.length ? 1.5 : 1) * 85 * this.perPixel()));
    const readings = multiples(this.start + leadAt(this.start), this.end + leadAt(this.end), step, aMonday);
    const times = [...new Set(readings.map(reading => this.axis.resumed(timeOfReading(reading))))].filter(time => time <= this.end);
    const marks = spaced(times, time => this.x(time), (time, previous) => timeLabel(time, step, previous));
    return marks.filter(([x, label]) => x + 3.5 * label.length <= this.width);
  }
}
