// A bar on its way to another row or time. The page that owns the chart says what that would do, and makes the move.

class Mover {
  constructor(chart) { this.chart = chart; }

  isMoving() { return !!this.moving; }

  begin(operation, row) {
    if (operation.job.started.includes(operation.step)) return false;
    const { rows, byJob } = this.chart, taken = ownersOf(operation);

    // A bar on a machine's row goes to another machine, and one on a person's to another person.
    const isOpen = ({ owner }) =>
      owner.isMachine === row.owner.isMachine && data.choices[operation.id].includes(owner.place) && !taken.includes(owner);
    const targets = rows.filter((each, index) => each === row || !byJob && isOpen(each) && rows[index - 1]?.owner !== each.owner);
    this.moving = { operation, from: row, row, targets, start: operation.start };
    this.chart.cursor = { operation, row };
    return true;
  }

  follow(row, pixels) {
    if (!this.moving) return;
    const { operation, targets } = this.moving, { viewport } = this.chart;
    const time = viewport.axis.timeAt(viewport.axis.placeOf(operation.start) + pixels * viewport.perPixel());
    const start = Math.abs(pixels) < 4 ? operation.start : this.rounded(time, this.stepOf(2));
    this.aim(targets.find(target => target.owner === row?.owner) ?? this.moving.row, start);
  }

  nudge(down, along) {
    const { row, targets, start, operation } = this.moving, { viewport } = this.chart, step = this.stepOf(8);
    const time = viewport.axis.timeAt(viewport.axis.placeOf(start) + along * step);
    this.aim(targets[targets.indexOf(row) + down] ?? row, along ? this.rounded(time, step) : start);
    this.chart.reveal({ start: this.moving.start, end: this.moving.start + operation.end - operation.start });
    this.chart.element.querySelector(".ghost")?.scrollIntoView({ block: "nearest" });
    showDetails();
  }

  // The round length of time that is about so many pixels wide.
  stepOf(pixels) { return Math.max(1, Math.round(timeStep(pixels * this.chart.viewport.perPixel()))); }

  rounded(time, step) { return Math.round(aMonday + Math.round((time - aMonday) / step) * step); }

  aim(row, start) {
    if (row === this.moving.row && start === this.moving.start) return;
    Object.assign(this.moving, { row, start });
    this.chart.drawOverlay();
    this.chart.listeners.onMove?.(this.move());
  }

  move() {
    const { operation, from, row, start } = this.moving;
    const [machine, ...crew] = ownersOf(operation).map(owner => owner === from.owner ? row.owner : owner);
    const changesCrew = row !== from && !row.owner.isMachine;
    return { step: operation.id, machine: machine.name, start, with: changesCrew ? crew.map(owner => owner.name) : undefined };
  }

  drop() {
    if (!this.moving) return;
    const { operation, from, row, start } = this.moving, move = this.move();
    this.cancel();
    if (row !== from || start !== operation.start) this.chart.listeners.onDrop(move);
  }

  cancel() {
    if (!this.moving) return;
    this.moving = undefined;
    this.preview([]);
    this.chart.listeners.onMove?.(undefined);
  }

  preview(steps) {
    this.pushed = this.moving ? steps : [];
    this.chart.drawOverlay();
  }

  // What lies over the chart, as [row, class, period].
  outlines() {
    if (!this.moving) return [];
    const { operation, row, start, targets } = this.moving, { rows, byJob, plan, viewport } = this.chart;
    const rowOf = ({ step, machine }) =>
      byJob ? rows[plan.operations[step].job.index] : rows.find(({ owner }) => owner.name === machine);
    return [
      ...targets.map(target => [target, "target", viewport]),
      ...(this.pushed ?? []).filter(step => viewport.shows(step)).map(step => [rowOf(step), "pushed", step]),
      [row, "ghost", { start, end: start + operation.end - operation.start }],
    ];
  }
}
