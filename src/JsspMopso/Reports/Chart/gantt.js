// The Gantt chart: the plan that it shows, what is lit in it, and the bar that the cursor is on.

class GanttView {
  // The listeners are onPick(operation), onOpen(owner), and for a plan that can be edited onMove(move) and onDrop(move).
  constructor(listeners) {
    this.listeners = listeners;
    this.element = byId("gantt");
    this.viewport = new Viewport(() => this.draw(), () => this.focus());
    this.mover = listeners.onDrop && new Mover(this);
    this.element.classList.toggle("movable", !!this.mover);
    this.element.classList.toggle("opens", !!listeners.onOpen);
    new Pointer(this);
    new Keys(this);
    for (const id of ["by-machine", "by-job", "show-critical"]) {
      byId(id).addEventListener("change", () => {
        if (this.plan) this.take(this.plan);
        this.draw();
      });
    }
    new ResizeObserver(() => widthOf(this.element, 1300) !== this.viewport.width && this.drawSoon()).observe(this.element);
  }

  take(plan) {
    const old = this.cursor;
    this.mover?.cancel();
    if (this.shown !== data) this.viewport.reset();
    [this.shown, this.plan, this.byJob] = [data, plan, byId("by-job").checked];
    this.rows = this.byJob ? rowsByJob(plan) : rowsByOwner(plan).flatMap(lanesOf);

    // The cursor stays with its step, wherever that has gone.
    const operation = old && plan.jobs.find(job => job.name === old.operation.job.name)?.operations[old.operation.step];
    const rows = this.rows.filter(row => row.operations.includes(operation));
    const row = rows.find(each => each.owner.isMachine === old.row.owner.isMachine) ?? rows[0];
    this.cursor = row && { operation, row };
    showDetails();
  }

  // Lights some jobs and fades the rest. A picked job's path takes the place of the critical path.
  light(jobs, picked) {
    [this.lit, this.picked, this.path] = [jobs, picked, picked && pathOf(picked)];
    if (picked && this.cursor?.operation.job !== picked) this.cursor = undefined;
    const isOutOfView = picked && !picked.operations.some(operation => this.viewport.shows(operation));
    if (isOutOfView) this.viewport.bringIntoView(picked.operations[0]);
    this.draw();
  }

  select(operation, row) {
    this.cursor = row?.operations.includes(operation) ? { operation, row } : undefined;
    this.listeners.onPick(operation);
  }

  reveal(work) {
    if (this.viewport.shows(work)) return this.drawOverlay();
    this.viewport.bringIntoView(work);
    this.draw();
  }

  // What zooming keeps in view: the picked job while it fits, and then one bar. Not if the reader has gone elsewhere.
  focus() {
    const bar = this.cursor?.operation ?? this.picked?.operations.findLast(operation => this.viewport.shows(operation));
    return bar && this.viewport.shows(bar) ? [bar.job === this.picked && this.picked, bar].filter(Boolean) : [];
  }

  drawSoon() { this.frame ??= requestAnimationFrame(() => this.draw()); }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = undefined;
    if (!this.plan) return;
    this.drawing = new Drawing(this);
    const symbols = this.drawing.symbols();
    for (const item of byId("legend").children) item.hidden = !symbols[item.dataset.for];
    this.element.innerHTML = this.drawing.blocks();
    this.groups = this.element.querySelectorAll(".row");
    this.drawOverlay();
  }

  // The cursor and a move change at every key and pixel, so they are drawn alone.
  drawOverlay() {
    for (const old of this.element.querySelectorAll(".overlay")) old.remove();
    const { cursor } = this, shown = cursor && this.viewport.shows(cursor.operation) ? [[cursor.row, "cursor", cursor.operation]] : [];
    for (const [row, kind, period] of [...shown, ...this.mover?.outlines() ?? []]) {
      const outline = `<rect class="overlay ${kind}" ${this.drawing.box(period, kind === "pushed" ? layout.inset : 1)}/>`;
      this.groups[this.rows.indexOf(row)]?.insertAdjacentHTML("beforeend", outline);
    }
  }
}
