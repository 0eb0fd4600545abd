// One work list: what a machine, a person or an order does, in order of time.

class Sheet {
  constructor({ owner, operations, setups }, day, withFinished) {
    Object.assign(this, { owner, day, isJob: owner.place === undefined });

    // A machine's setups are a column beside their steps. A setter's are their work.
    const ownSetups = owner.isMachine ? [] : setups.map(({ start, end, before }) => ({ start, end, operation: before, isSetup: true }));
    const entries = [...operations.map(operation => ({ start: operation.start, end: operation.end, operation })), ...ownSetups];
    const onDay = entries.filter(entry => !day || this.worksOnDay(entry)).sort(byStart);
    this.entries = withFinished ? onDay : onDay.filter(entry => !isFinished(entry.operation));
    this.finished = onDay.length - this.entries.length;
  }

  // A step that stands still over a weekend is not Saturday's work. One that is set up on Monday is Monday's.
  worksOnDay({ start, end, operation, isSetup }) {
    const begins = !isSetup && this.owner.isMachine ? operation.setup?.start ?? start : start;
    const part = { start: Math.max(begins, this.day.start), end: Math.min(end, this.day.end) };
    if (begins === end) return this.day.start <= end && end < this.day.end;
    const holders = isSetup ? [this.owner] : start >= this.day.end ? [owners[operation.machine]] : ownersOf(operation);
    return takesTime(part) && !holders.some(owner => owner.stops.some(stop => stop.start <= part.start && stop.end >= part.end));
  }

  columns() {
    const tags = new Set(this.entries.flatMap(({ operation }) => Object.keys({ ...operation.job.tags, ...operation.tags })));
    const tagOf = (tagged, name) => Object.hasOwn(tagged.tags ?? {}, name) ? tagged.tags[name] : undefined;
    return [
      ["When", (_, entry) => briefPeriod(entry)],
      ["Order", ({ job }) => this.isJob ? "" : job.name, "wraps"],
      ["Step", stepName],
      ["Machine", ({ machine }) => this.owner.isMachine ? "" : owners[machine].name, "wraps"],
      ["With", (operation, { isSetup }) => isSetup ? "" : namesOf(crewOf(operation).filter(other => other !== this.owner)), "wraps"],
      ["Set up", ({ setup, setter }, { isSetup }) =>
        !setup || isSetup ? "" : briefPeriod(setup) + (setter ? `, ${setter.name}` : ""), "wraps"],
      ["Quantity", ({ job }) => job.quantity ?? ""],
      ["Due", ({ job }) => briefDue(job.due)],
      ...[...tags].map(name => [name, operation => tagOf(operation, name) ?? tagOf(operation.job, name) ?? "", "wraps"]),
      ["Note", (operation, entry) => this.notes(operation, entry).filter(Boolean).join(". "), "wraps note-cell"],
    ].filter(([, text]) => this.entries.some(entry => text(entry.operation, entry) !== ""));
  }

  notes(operation, { isSetup }) {
    const { job, change, was, pin, load } = operation;
    const late = job.lateness > 0 && "▲ Order is late", hasNewMachine = was && was.machine !== owners[operation.machine].name;
    return isSetup ? ["Set the machine up", late] : [
      progressOf(operation),
      late,
      pin && "Pinned",
      load?.length > 1 && `In a load of ${load.length}`,
      change && (was ? `Was ${hasNewMachine ? `on ${was.machine}, ` : ""}${briefPeriod(was)}` : "New"),
    ];
  }

  html(title, mostSteps) {
    const { owner, day, entries } = this, columns = this.columns();
    const cells = entry => columns.map(([heading, text, kind = ""]) =>
      `<td class="${kind}" data-heading="${escapeText(heading)}">${escapeText(text(entry.operation, entry))}</td>`).join("");
    const kindOf = ({ operation }) => isFinished(operation) ? "finished" : operation.job.lateness > 0 ? "late-step" : "";
    const rows = entries.slice(0, mostSteps).map(entry => `<tr class="${kindOf(entry)}">${cells(entry)}</tr>`).join("");

    const stops = (owner.downtime ?? []).filter(stop => overlap(stop, day ?? { start: data.now, end: Infinity }));
    const summary = [
      plural(entries.length, "step") + (this.finished ? `, and ${this.finished} finished` : ""),
      ...stops.slice(0, 3).map(stop => stopText(owner, stop)),
      stops.length > 3 && plural(stops.length - 3, "more stop"),
      title,
    ];
    return `<div class="sheet"><h3>${escapeText(owner.name)}${day ? `, ${day.name}` : ""}</h3>`
      + `<p>${escapeText(summary.filter(Boolean).join(". "))}.</p>`
      + (rows && `<table>${tableHead(columns.map(([heading]) => heading))}<tbody>${rows}</tbody></table>`) + "</div>";
  }
}
