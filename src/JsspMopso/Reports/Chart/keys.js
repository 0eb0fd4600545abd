// The keyboard: arrows go from bar to bar and, with Shift, move one where a plan can be edited.

const arrows = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
const zoomKeys = { "+": 0.5, "=": 0.5, "-": 2 };

class Keys {
  constructor(chart) {
    this.chart = chart;
    chart.element.addEventListener("keydown", event => this.press(event));
    chart.element.addEventListener("blur", () => {
      chart.mover?.cancel();
      showDetails();
    });
  }

  press(event) {
    const { chart } = this, { mover, cursor } = chart, arrow = arrows[event.key], factor = zoomKeys[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape") return this.escape();
    if (event.key === "Enter") return mover?.isMoving() ? mover.drop() : chart.select(cursor?.operation, cursor?.row);
    if (!arrow && !factor) return;

    event.preventDefault();
    const movesBar = arrow && event.shiftKey && cursor && mover && (mover.isMoving() || mover.begin(cursor.operation, cursor.row));
    if (movesBar) return mover.nudge(...arrow);
    if (factor) chart.viewport.zoomOn(chart.focus(), factor);
    else this.walk(...arrow);
    this.explain();
  }

  escape() {
    showDetails();
    if (this.chart.mover?.isMoving()) this.chart.mover.cancel();
    else this.chart.select();
  }

  walk(down, along) {
    const { chart } = this, rows = chart.rows.filter(each => each.operations.length), old = chart.cursor?.operation;
    const row = rows[old ? rows.indexOf(chart.cursor.row) + down : 0];
    if (!row) return;
    const { operations } = row, firstAfter = time => operations.find(each => each.end > time) ?? operations.at(-1);
    const operation = !old ? firstAfter(chart.viewport.start)
      : down ? firstAfter(old.start)
      : operations[operations.indexOf(old) + along] ?? old;
    chart.mover?.cancel();
    chart.cursor = { operation, row };
    chart.reveal(operation);
  }

  explain() {
    const outline = this.chart.element.querySelector(".cursor");
    if (!outline) return;
    outline.scrollIntoView({ block: "nearest" });
    const { left, bottom } = outline.getBoundingClientRect();
    showDetails(stepDetails(this.chart.cursor.operation), left, bottom - 10);
  }
}
