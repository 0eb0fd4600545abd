// The chart as SVG. Only the time in view is drawn, in blocks of rows that each have an axis and fit a printed page.

const layout = { axis: 24, row: 26, inset: 4, rowsPerBlock: 25, character: 7.2, labelCharacter: 6.2, crowd: 40 };

class Drawing {
  constructor(chart) {
    const { rows, byJob, lit, path, plan, viewport } = chart;
    Object.assign(this, { rows, byJob, lit, path, plan, viewport, outlines: byId("show-critical").checked, isEdited: !!chart.mover });

    // On a machine's row, more marks than this could not be told apart.
    this.hasRoomForDueDates = rows.every(row => row.endingJobs.length <= 12);

    const width = widthOf(chart.element, 1300), longest = rows.reduce((most, row) => Math.max(most, row.owner.name.length), 0);
    viewport.layOut(width, Math.round(Math.max(80, Math.min(width < 600 ? 100 : 200, 26 + longest * layout.character + 1))));
  }

  x(time) { return this.viewport.x(time); }

  isOutlined(operation) { return this.outlines && (this.path ? this.path.has(operation) : !!operation.isCritical); }

  isFaded(operation) { return !!this.lit && !this.lit.has(operation.job); }

  // Which entries of the legend apply.
  symbols() {
    const { plan, byJob, outlines } = this, hasDueDates = plan.jobs.some(job => job.due !== undefined);
    const lengthOf = periods => periods.reduce((sum, { start, end }) => sum + end - start, 0);
    return {
      moved: plan.solution.moved?.length, slipped: plan.solution.slipped?.length, added: plan.solution.added?.length,
      pinned: plan.operations.some(operation => operation.pin), late: plan.lateJobs.length, waits: data.waits.length,
      path: outlines && this.path, critical: outlines && !this.path,
      fold: this.viewport.axis.breaks.length, now: data.now > data.span[0],
      setup: !byJob && plan.setups.length,
      off: !byJob && owners.some(owner => lengthOf(owner.stops) > lengthOf(owner.downtime)),
      downtime: !byJob && owners.some(owner => owner.downtime.length),
      due: byJob && hasDueDates, dueAtEnd: !byJob && hasDueDates && (this.lit || this.hasRoomForDueDates),
    };
  }

  blocks() {
    const marks = this.viewport.marks(), blocks = [];
    const perBlock = Math.ceil(this.rows.length / Math.ceil(this.rows.length / layout.rowsPerBlock));
    for (let first = 0; first < this.rows.length; first += perBlock) blocks.push(this.block(first, perBlock, marks));
    return blocks.join("");
  }

  block(first, count, marks) {
    const { viewport } = this, rows = this.rows.slice(first, first + count), height = layout.axis + rows.length * layout.row;
    const fold = ({ start, end }) =>
      `<rect class="fold" x="${this.x(start)}" y="19" width="${this.x(end) - this.x(start)}" height="${height - 19}"/>`;
    return `<svg viewBox="0 0 ${viewport.width} ${height + 4}" data-first="${first}" data-count="${rows.length}" aria-hidden="true">`
      + (hasClock ? "" : `<text x="${viewport.left - 18}" y="14" text-anchor="end">${escapeText(withUnit("Time"))}</text>`)
      + marks.map(([x, label]) => `<path class="grid" d="M${x} 19V${height}"/><text x="${x}" y="14" text-anchor="middle">${label}</text>`).join("")
      + rows.map((row, index) =>
        `<g class="row" transform="translate(0 ${layout.axis + index * layout.row})">${this.row(row)}</g>`).join("")
      + viewport.axis.breaks.filter(period => viewport.shows(period)).map(fold).join("")
      + (data.now > viewport.start && data.now < viewport.end ? `<path class="now" d="M${this.x(data.now)} 19V${height}"/>` : "")
      + "</svg>";
  }

  row({ owner, operations, setups, endingJobs }) {
    const { viewport } = this, inView = items => (items ?? []).filter(item => viewport.shows(item));
    const visible = inView(operations), stops = inView(owner.stops);

    // Whoever moves a bar must still see what the others are.
    const bright = visible.filter(each => !this.isFaded(each) || this.isOutlined(each) || this.isEdited);

    // Thousands of elements are slow to lay out, so a crowded row draws its faded work as one.
    const isCrowded = this.lit && !this.isEdited && visible.length > layout.crowd;
    const [bars, ownSetups] = isCrowded
      ? [bright, inView(setups).filter(setup => !this.isFaded(setup.before))]
      : [visible, inView(setups)];

    // Stops lie over the bars, so that a pause shows.
    return [
      this.name(owner),
      isCrowded ? this.band("crowd", visible.filter(each => this.isFaded(each)), layout.inset) : "",
      ...ownSetups.map(setup =>
        `<rect class="setup${this.isFaded(setup.before) ? " faded" : ""}" data-id="${setup.before.id}" ${this.box(setup, 9)}/>`),
      owner.place === data.machines.length ? `<path class="divider" d="M0 0H${viewport.right}"/>` : "",
      ...bars.toSorted((a, b) => this.isOutlined(a) - this.isOutlined(b)).map(operation => this.bar(operation)),
      this.band("off", stops, 0),
      ...inView(owner.downtime).map(period => `<rect class="downtime" ${this.box(period, 0)}/>`),
      ...bright.map(operation => this.label(operation, stops) + (operation.start >= viewport.start ? this.marksOf(operation) : "")),
      ...endingJobs.filter(job => this.showsDueDate(job)).map(job => this.dueMark(job)),
    ].join("");
  }

  name(owner) {
    const isLate = owner.lateness > 0, room = Math.floor((this.viewport.left - (isLate ? 24 : 10)) / layout.character);
    const text = (isLate ? "▲ " : "") + escapeText((this.byJob ? jobNames : ownerNames).fitted(owner.name, room));
    return `<text class="name${isLate ? " late-name" : ""}" x="${this.viewport.left - 8}" y="17" text-anchor="end">`
      + `${text}<title>${escapeText(owner.name)}</title></text>`;
  }

  box({ start, end }, inset) {
    const left = this.x(start), width = Math.max(0.5, this.x(end) - left);
    return `x="${left.toFixed(1)}" y="${inset}" width="${width.toFixed(1)}" height="${layout.row - 2 * inset}"`;
  }

  band(kind, periods, inset) {
    const boxes = periods.map(({ start, end }) => [this.x(start).toFixed(1), this.x(end).toFixed(1)]);
    const outline = boxes.map(([left, right]) => `M${left} ${inset}H${right}V${layout.row - inset}H${left}z`).join("");
    return outline && `<path class="${kind}" d="${outline}"/>`;
  }

  bar(operation) {
    const box = this.box(operation, layout.inset), width = this.x(operation.end) - this.x(operation.start), isThin = width < 4;
    const hue = (this.byJob ? operation.machine : operation.job.index) * 137 % 360;
    const classes = `bar${isThin ? " thin" : ""}${this.isOutlined(operation) ? " critical" : ""}${this.isFaded(operation) ? " faded" : ""}`;
    const hatching = operation.job.lateness > 0 && width >= 1.5 && !this.isFaded(operation) ? `<rect class="late" ${box}/>` : "";
    return `<rect class="${classes}" data-id="${operation.id}" fill="hsl(${hue},60%,${isThin ? 66 : 80}%)" ${box}/>${hatching}`;
  }

  marksOf({ start, change, pin, waitsFor }) {
    if (!change && !pin && !waitsFor.length) return "";
    const x = this.x(start);
    return (change === "slipped" ? `<path class="slipped" d="M${x} 1l7 3l-7 3z"/>` : "")
      + (change && change !== "slipped" ? `<circle class="${change}" cx="${x + 2}" cy="${layout.inset + 1}" r="3.5"/>` : "")
      + (pin ? `<path class="pinned" d="M${x - 1} 18h7v7h-7z"/>` : "")
      + (waitsFor.length ? `<path class="joins" d="M${x} 8l6 5l-6 5z"/>` : "");
  }

  showsDueDate(job) {
    const isInView = job.due >= this.viewport.start && job.due <= this.viewport.end;
    return isInView && (this.lit ? this.lit.has(job) : this.byJob || this.hasRoomForDueDates);
  }

  // The label goes on the longest part that is worked: over a pause, it would look like work.
  label(operation, stops) {
    if (this.x(operation.end) - this.x(operation.start) < layout.labelCharacter) return "";
    const isLong = stop => this.x(stop.end) - this.x(stop.start) > 6;
    const pauses = stops.filter(stop => stop.start > operation.start && stop.end < operation.end && isLong(stop));
    const starts = [operation.start, ...pauses.map(pause => pause.end)], ends = [...pauses.map(pause => pause.start), operation.end];
    const parts = starts.map((start, part) => [this.x(start), this.x(ends[part])]);
    const [left, right] = parts.reduce((widest, part) => part[1] - part[0] > widest[1] - widest[0] ? part : widest);
    const room = Math.floor((right - left) / layout.labelCharacter);
    const name = this.byJob ? ownerNames.telling(owners[operation.machine].name, room) : jobNames.telling(operation.job.name, room);
    return name ? `<text class="label" x="${(left + right) / 2}" y="17" text-anchor="middle">${escapeText(name)}</text>` : "";
  }

  dueMark(job) {
    const shape = this.byJob ? `M${this.x(job.due)} 6l6 7l-6 7l-6 -7z` : `M${this.x(job.due) - 6} -1h12l-6 10z`;
    const colour = this.byJob ? "" : `fill="hsl(${job.index * 137 % 360},60%,66%)"`;
    return `<path class="due${this.byJob ? "" : " coloured"}" ${colour} data-id="${job.last.id}" d="${shape}"/>`;
  }
}
