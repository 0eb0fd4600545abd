// The front plotted by two of its goals.

class FrontPlot {
  constructor(describe, onSelect) {
    this.describe = describe;
    byId("axes").hidden = data.objectives.length < 3;
    byId("close-up-label").hidden = data.solutions.length < 4;
    for (const [axis, id] of ["across", "up"].entries()) {
      byId(id).append(...data.objectives.map(goal => new Option(goalName(goal))));
      byId(id).selectedIndex = Math.min(axis, data.objectives.length - 1);
    }
    for (const id of ["across", "up", "close-up"]) byId(id).addEventListener("change", () => this.draw());
    byId("plot").addEventListener("click", event => event.target.dataset.index && onSelect(this.nextAt(Number(event.target.dataset.index))));
  }

  // Where points lie on each other, each click takes the next of them.
  nextAt(clicked) {
    const centre = this.points.find(point => point.index === clicked);
    const heap = this.points.filter(point => Math.hypot(point.x - centre.x, point.y - centre.y) < 4).map(point => point.index);
    return heap.includes(this.selected) ? heap[(heap.indexOf(this.selected) + 1) % heap.length] : clicked;
  }

  axis(goalIndex, shown, from, to) {
    const goal = data.objectives[goalIndex], values = shown.map(index => data.solutions[index].values[goalIndex]);
    const margin = Math.max(0.5, 0.06 * (Math.max(...values) - Math.min(...values)));
    const least = Math.min(...values) - margin, greatest = Math.max(...values) + margin, rough = Math.max(1, (greatest - least) / 7);
    const unit = goal.isTime ? data.unitTicks : 1, step = goal.isLength ? timeStep(rough) : roundStep(rough / unit) * unit;
    return {
      at: index => from + (data.solutions[index].values[goalIndex] - least) / (greatest - least) * (to - from),
      placeOf: value => from + (value - least) / (greatest - least) * (to - from),
      labelOf: (value, previous) =>
        isDate(goal) ? timeLabel(value, step, previous) : isSpelledOut(goal) ? duration(value) : goalNumber(value, goal),
      marks: multiples(least, greatest, step, isDate(goal) ? aMonday : 0),
      heading: escapeText(goalHeading(goal)),
    };
  }

  place(shown, { left, right, top, bottom }) {
    const x = this.axis(byId("across").selectedIndex, shown, left, right), y = this.axis(byId("up").selectedIndex, shown, bottom, top);
    this.points = shown.map(index => ({ index, x: x.at(index), y: y.at(index) }));
    return [x, y];
  }

  draw(selected = this.selected) {
    this.selected = selected;
    if (data.solutions.length < 2) return;
    const width = widthOf(byId("plot-panel"), 560), upGoal = data.objectives[byId("up").selectedIndex];
    const frame = { left: isDate(upGoal) ? 135 : 85, right: width - 30, top: 10, bottom: 285 }, { left, right, top, bottom } = frame;
    const apart = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
    let [x, y] = this.place(data.solutions.map((_, index) => index), frame);
    if (byId("close-up").checked) {
      const centre = this.points[selected], nearest = this.points.toSorted((a, b) => apart(a, centre) - apart(b, centre));
      [x, y] = this.place(nearest.slice(0, Math.min(9, nearest.length / 2)).map(point => point.index), frame);
    }

    // A point shrinks to keep clear of its nearest neighbour.
    const radius = point => Math.max(2.5, Math.min(6, ...this.points.filter(other => other !== point).map(other => apart(point, other) / 2)));
    const ring = this.points.find(point => point.index === selected);
    byId("plot").setAttribute("viewBox", `0 0 ${width} 330`);
    byId("plot").innerHTML = [
      ...spaced(x.marks, x.placeOf, x.labelOf).map(([at, label]) =>
        `<path class="grid" d="M${at} ${top}V${bottom}"/><text x="${at}" y="${bottom + 16}" text-anchor="middle">${label}</text>`),
      ...y.marks.map(value => [y.placeOf(value), y.labelOf(value)]).map(([at, label]) =>
        `<path class="grid" d="M${left} ${at}H${right}"/><text x="${left - 6}" y="${at + 4}" text-anchor="end">${label}</text>`),
      `<text x="${(left + right) / 2}" y="${bottom + 38}" text-anchor="middle">${x.heading}</text>`,
      `<text transform="rotate(-90)" x="${-(top + bottom) / 2}" y="14" text-anchor="middle">${y.heading}</text>`,
      ...this.points.map(point => `<circle class="point" data-index="${point.index}" cx="${point.x}" cy="${point.y}" r="${radius(point)}">`
        + `<title>Schedule ${point.index + 1}: ${escapeText(this.describe(point.index))}</title></circle>`),
      ring ? `<circle class="ring" cx="${ring.x}" cy="${ring.y}" r="${radius(ring) + 4}"/>` : "",
    ].join("");
  }
}
