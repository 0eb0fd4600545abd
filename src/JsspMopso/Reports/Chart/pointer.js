// Mouse and touch: point for details, click to pick, and drag the chart or, where a plan can be edited, a bar.

class Pointer {
  constructor(chart) {
    this.chart = chart;
    const on = (type, handle) => chart.element.addEventListener(type, handle, { passive: false });
    on("pointerdown", event => this.press(event));
    on("pointermove", event => this.pressed ? this.drag(event) : this.explain(this.find(event), event));
    on("pointerup", event => this.release(event));
    on("pointercancel", () => this.cancel());
    on("pointerleave", event => this.leave(event));
    on("wheel", event => this.turn(event));
  }

  // The row and the place across the chart, in the drawing's own units.
  locate({ clientX, clientY }) {
    const blocks = [...this.chart.element.children];
    const block = blocks.find(each => clientY < each.getBoundingClientRect().bottom) ?? blocks.at(-1);
    if (!block) return {};
    const frame = block.getBoundingClientRect(), scale = this.chart.viewport.width / frame.width;
    const within = Math.floor(((clientY - frame.top) * scale - layout.axis) / layout.row);
    const row = within >= 0 && within < block.dataset.count ? this.chart.rows[Number(block.dataset.first) + within] : undefined;
    return { row, x: (clientX - frame.left) * scale };
  }

  // A finger is wider than most bars, so the nearest one counts.
  find(event) {
    const { viewport, plan } = this.chart, { row, x } = this.locate(event), { dataset, classList } = event.target;
    if (!row || x < viewport.left - 4) return { row, x, isName: !!row };
    const away = ({ start, end }) => Math.max(viewport.x(start) - x, x - viewport.x(end));
    const nearest = (periods, reach) =>
      (periods ?? []).filter(each => viewport.shows(each) && away(each) <= reach).sort((a, b) => away(a) - away(b))[0];
    const stop = nearest(row.owner.downtime, 0), reach = stop ? 0 : event.pointerType === "touch" ? 14 : 2;
    const operation = plan.operations[dataset.id] ?? nearest(row.operations, reach);
    return { row, x, stop, operation, isSetup: classList.contains("setup") };
  }

  explain({ row, operation, isSetup, stop }, { clientX, clientY }) {
    const lines = operation ? (isSetup ? setupDetails : stepDetails)(operation) : stop && [stopText(row.owner, stop)];
    showDetails(lines, clientX, clientY);
  }

  press(event) {
    if (event.button !== 0 || !event.isPrimary) return;
    this.pressed = { ...this.find(event), clientX: event.clientX, clientY: event.clientY, first: this.chart.viewport.first };
  }

  drag(event) {
    const { chart, pressed } = this, { viewport, mover } = chart;
    if (!pressed.isDrag) {
      const tremor = event.pointerType === "touch" ? 10 : 4;
      if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < tremor) return;
      pressed.isDrag = true;
      pressed.movesBar = pressed.operation && mover?.begin(pressed.operation, pressed.row);
      chart.element.setPointerCapture(event.pointerId);
      showDetails();
    }

    const { row, x } = this.locate(event), across = x - pressed.x;
    if (pressed.movesBar) mover.follow(row, across);
    else if (viewport.slack() > 0) {
      viewport.set(pressed.first - across * viewport.perPixel(), viewport.length);
      chart.drawSoon();
    }
  }

  release(event) {
    const { chart, pressed } = this;
    this.pressed = undefined;
    if (pressed?.movesBar) chart.mover.drop();
    if (!pressed || pressed.isDrag) return;
    if (pressed.isName) return chart.listeners.onOpen?.(pressed.row.owner);
    chart.select(pressed.operation, pressed.row);
    this.explain(pressed, event);
  }

  cancel() {
    this.pressed = undefined;
    this.chart.mover?.cancel();
  }

  // A finger leaves as soon as it is lifted.
  leave({ pointerType }) {
    if (pointerType === "touch") return;
    this.pressed = undefined;
    showDetails();
  }

  // The wheel alone scrolls the page. A pinch on a touchpad comes with Ctrl.
  turn(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.chart.viewport.zoomAt(this.locate(event).x, 2 ** Math.max(-0.5, Math.min(0.5, event.deltaY / 100)));
  }
}
