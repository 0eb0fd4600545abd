// The Gantt chart. Only the time in view is drawn, in blocks of rows that each have an axis and fit a printed page.

const layout = { width: 1300, left: 130, right: 1270, axis: 24, row: 26, inset: 4, rowsPerBlock: 25, character: 7.4 };

class GanttView {
  constructor() {
    this.element = byId("gantt");
    [this.from, this.to] = data.span;
    for (const id of ["by-machine", "by-job", "show-critical"]) byId(id).addEventListener("change", () => this.show(this.plan));
    byId("zoom-in").addEventListener("click", () => this.zoom(0.5));
    byId("zoom-out").addEventListener("click", () => this.zoom(2));
    byId("zoom-reset").addEventListener("click", () => this.zoom(Infinity));
    byId("pan").addEventListener("input", () => this.view(data.span[0] + byId("pan").value / 1000 * this.slack(), this.to - this.from));
    this.element.addEventListener("pointermove", event => this.explain(this.plan.operations[event.target.dataset.id], event.clientX, event.clientY, event.target.dataset.setup));
    this.element.addEventListener("pointerleave", () => this.explain());
    this.element.addEventListener("blur", () => this.explain());
    this.element.addEventListener("keydown", event => this.press(event));
  }

  show(plan) {
    this.plan = plan;
    this.byJob = byId("by-job").checked;
    this.cursor = undefined;
    this.rows = (this.byJob ? plan.jobs : [...data.machines, ...data.resources]).map(owner => ({ owner, operations: [], setups: [], endingJobs: [] }));
    for (const operation of plan.operations.filter(each => each.end > each.start)) {
      const crewRows = this.byJob ? [] : operation.resources.map(resource => data.machines.length + resource);
      for (const row of [this.rowOf(operation), ...crewRows]) this.rows[row].operations.push(operation);
    }
    for (const row of this.rows) row.operations.sort((a, b) => a.start - b.start);
    for (const setup of this.byJob ? [] : plan.setups) this.rows[setup.before.machine].setups.push(setup);
    for (const job of plan.jobs.filter(each => each.due !== undefined)) this.rows[this.rowOf(job.last)].endingJobs.push(job);

    // Machines are listed as the shop lists them, unless their names are mere numbers, such as M7.
    if (!this.byJob && data.machines.every(machine => /^\D?\d+$/.test(machine.name))) {
      this.rows = this.rows.splice(0, data.machines.length).sort((a, b) => a.owner.name.localeCompare(b.owner.name, "en", { numeric: true })).concat(this.rows);
    }

    const hasDueDates = plan.jobs.some(job => job.due !== undefined);
    const shown = {
      late: plan.lateJobs.length, critical: byId("show-critical").checked, setup: !this.byJob && plan.setups.length, now: data.now > data.span[0],
      downtime: !this.byJob && this.rows.some(row => row.owner.downtime.length), waits: data.waits.length,
      due: this.byJob && hasDueDates, dueAtEnd: !this.byJob && hasDueDates && this.hasRoomForDueDates(),
    };
    for (const item of byId("legend").children) item.hidden = !shown[item.dataset.for];
    this.draw();
  }

  rowOf(operation) { return this.byJob ? operation.job.index : operation.machine; }

  busyRows() { return this.rows.map(row => row.operations).filter(operations => operations.length); }

  slack() { return data.span[1] - data.span[0] - (this.to - this.from); }

  x(time) { return layout.left + (Math.min(Math.max(time, this.from), this.to) - this.from) / (this.to - this.from) * (layout.right - layout.left); }

  // On a machine's row, more marks than this could not be told apart.
  hasRoomForDueDates() { return this.rows.every(row => row.endingJobs.length <= 12); }

  zoom(factor) {
    const whole = data.span[1] - data.span[0], length = Math.min(whole, Math.max(Math.min(4, whole), (this.to - this.from) * factor));
    this.view((this.cursor ? (this.cursor.start + this.cursor.end) / 2 : (this.from + this.to) / 2) - length / 2, length);
  }

  view(from, length) {
    this.from = Math.max(data.span[0], Math.min(from, data.span[1] - length));
    this.to = this.from + length;
    byId("pan").value = 1000 * (this.from - data.span[0]) / (this.slack() || 1);
    this.draw();
  }

  draw() {
    const marks = timeMarks(this.from, this.to, hasClock ? 11 : 14), blocks = [];
    const perBlock = Math.ceil(this.rows.length / Math.ceil(this.rows.length / layout.rowsPerBlock));
    for (let first = 0; first < this.rows.length; first += perBlock) blocks.push(this.block(this.rows.slice(first, first + perBlock), marks));
    byId("pan-label").hidden = this.slack() < 1e-6;
    this.element.innerHTML = blocks.join("");
  }

  block(rows, marks) {
    const height = layout.axis + rows.length * layout.row;
    return `<svg viewBox="0 0 ${layout.width} ${height + 4}" aria-hidden="true">`
      + (hasClock ? "" : `<text x="${layout.left - 24}" y="14" text-anchor="end">${escapeText(withUnit("Time"))}</text>`)
      + marks.map(([time, label]) => `<path class="grid" d="M${this.x(time)} 19V${height}"/><text x="${this.x(time)}" y="14" text-anchor="middle">${label}</text>`).join("")
      + rows.map((row, index) => `<g transform="translate(0 ${layout.axis + index * layout.row})">${this.row(row)}</g>`).join("")
      + (data.now > this.from && data.now < this.to ? `<path class="now" d="M${this.x(data.now)} 19V${height}"/>` : "")
      + "</svg>";
  }

  row({ owner, operations, setups, endingJobs }) {
    const inView = item => item.end > this.from && item.start < this.to, isLate = owner.lateness > 0;
    const downtime = [];
    for (let i = 0; i < owner.downtime?.length; i += 2) downtime.push({ start: owner.downtime[i], end: owner.downtime[i + 1] });
    const visible = operations.filter(inView), criticalLast = [...visible.filter(each => !each.isCritical), ...visible.filter(each => each.isCritical)];

    // Downtime lies over the bars, so that a pause shows.
    return [
      `<text class="${isLate ? "late-name" : ""}" x="${layout.left - 8}" y="17" text-anchor="end">${isLate ? "▲ " : ""}${this.fit(owner.name, layout.left - 26)}<title>${escapeText(owner.name)}</title></text>`,
      ...setups.filter(inView).map(setup => `<rect class="setup" data-id="${setup.before.id}" data-setup="${escapeText(`${when(setup.start)} to ${when(setup.end)}`)}" ${this.box(setup, 9)}/>`),
      owner === data.resources[0] ? `<path class="divider" d="M0 0H${layout.right}"/>` : "",
      ...criticalLast.map(operation => this.bar(operation)),
      ...downtime.filter(inView).map(period => `<rect class="downtime" ${this.box(period, 0)}/>`),
      ...visible.map(operation => this.label(operation, downtime)),
      ...visible.filter(each => each.waitsFor.length && each.start >= this.from).map(each => `<path class="joins" d="M${this.x(each.start)} 8l6 5l-6 5z"/>`),
      ...endingJobs.filter(job => job.due >= this.from && job.due <= this.to && (this.byJob || this.hasRoomForDueDates())).map(job => this.dueMark(job)),
      this.cursor && operations === this.busyRows()[this.cursorRow] ? `<rect class="cursor" ${this.box(this.cursor, 1)}/>` : "",
    ].join("");
  }

  box({ start, end }, inset) {
    return `x="${this.x(start).toFixed(1)}" y="${inset}" width="${Math.max(0.5, this.x(end) - this.x(start)).toFixed(1)}" height="${layout.row - 2 * inset}"`;
  }

  bar(operation) {
    const box = this.box(operation, layout.inset), isThin = this.x(operation.end) - this.x(operation.start) < 4;
    const hue = (this.byJob ? operation.machine : operation.job.index) * 137 % 360;
    const classes = `bar${isThin ? " thin" : ""}${operation.isCritical && byId("show-critical").checked ? " critical" : ""}`;
    return `<rect class="${classes}" data-id="${operation.id}" fill="hsl(${hue},60%,${isThin ? 66 : 80}%)" ${box}/>${operation.job.lateness > 0 ? `<rect class="late" ${box}/>` : ""}`;
  }

  // The label goes on the longest part that is worked: over a pause, it would look like work.
  label(operation, downtime) {
    const pauses = downtime.filter(period => period.start > operation.start && period.end < operation.end);
    const starts = [operation.start, ...pauses.map(pause => pause.end)], ends = [...pauses.map(pause => pause.start), operation.end];
    const [left, right] = starts.map((start, part) => [this.x(start), this.x(ends[part])]).reduce((widest, part) => part[1] - part[0] > widest[1] - widest[0] ? part : widest);
    const name = this.byJob ? data.machines[operation.machine].name : operation.job.name;

    // Cut short, names such as WO-2001 and WO-2002 would read alike.
    return name.length * layout.character <= right - left || right - left > 80 ? `<text class="label" x="${(left + right) / 2}" y="17" text-anchor="middle">${this.fit(name, right - left)}</text>` : "";
  }

  dueMark(job) {
    const shape = this.byJob ? `M${this.x(job.due)} 6l6 7l-6 7l-6 -7z` : `M${this.x(job.due) - 6} -1h12l-6 10z`;
    return `<path class="due" style="${this.byJob ? "" : `fill:hsl(${job.index * 137 % 360},60%,66%);stroke:var(--ink)`}" data-id="${job.last.id}" d="${shape}"/>`;
  }

  fit(text, width) {
    const room = Math.floor(width / layout.character);
    return escapeText(text.length <= room ? text : `${text.slice(0, room - 1)}…`);
  }

  explain(operation, x, y, setupTimes) {
    const details = byId("details");
    details.hidden = !operation;
    this.follow(operation?.job);
    if (!operation) return;
    const { job, step } = operation, machine = data.machines[operation.machine].name;
    details.textContent = setupTimes ? `Setup of ${machine} for ${job.name}\n${setupTimes}` : [
      `${job.name}, step ${step + 1} of ${job.steps}, on ${machine}`,
      operation.resources.length && `With ${namesOf(operation.resources.map(resource => data.resources[resource]))}`,
      `${when(operation.start)} to ${when(operation.end)}`,
      job.due !== undefined && `Due ${when(job.due)}. ${jobStatus(job)}`,
      operation.waitsFor.length && `Waits for ${operation.waitsFor.map(other => `${other.job.name} step ${other.step + 1}`).join(", ")}`,
      linkedJobs(job.operations, "goesInto").length && `Goes into ${namesOf(linkedJobs(job.operations, "goesInto"))}`,
      job.started.includes(step) && "Already started",
      operation.isCritical && "On the critical path",
    ].filter(Boolean).join("\n");
    details.style.left = `${Math.max(0, Math.min(x + 12, innerWidth - details.offsetWidth - 20))}px`;
    details.style.top = `${y + 18 + details.offsetHeight > innerHeight ? y - details.offsetHeight - 24 : y + 18}px`;
  }

  // Fades all but the assembly that a job belongs to, if it belongs to one.
  follow(job) {
    const assembly = job && assemblyOf(job), isFollowed = assembly?.size > 1;
    if (!isFollowed && !this.isFollowing) return;
    this.isFollowing = isFollowed;
    for (const bar of this.element.querySelectorAll(".bar")) bar.classList.toggle("faded", isFollowed && !assembly.has(this.plan.operations[bar.dataset.id].job));
  }

  press(event) {
    const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key], factor = { "+": 0.5, "=": 0.5, "-": 2 }[event.key];
    if (event.key === "Escape") this.explain();
    if (!move && !factor || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (factor) this.zoom(factor);
    else this.moveCursor(...move);
    const outline = this.element.querySelector(".cursor");
    outline?.scrollIntoView({ block: "nearest" });
    if (outline) this.explain(this.cursor, outline.getBoundingClientRect().left, outline.getBoundingClientRect().bottom - 10);
  }

  moveCursor(down, along) {
    const rows = this.busyRows(), old = this.cursor;
    const place = old ? this.cursorRow + down : 0, row = rows[place];
    if (!row) return;
    this.cursorRow = place;
    this.cursor = !old ? row[0] : down ? row.find(each => each.end > old.start) ?? row.at(-1) : row[row.indexOf(old) + along] ?? old;
    const length = this.to - this.from;
    this.view(this.cursor.end > this.from && this.cursor.start < this.to ? this.from : this.cursor.start - length / 4, length);
  }
}
