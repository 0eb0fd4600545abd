// The table of jobs. Tab stops at one of its rows, and the arrow keys go on from there.

class JobsView {
  constructor(onPick) {
    this.body = () => byId("job-table").tBodies[0];
    this.table = new SortableTable(byId("job-table"), jobColumns(), "Status", job =>
      `data-job="${job.index}" tabindex="-1" class="${job.lateness > 0 || job.end > job.deadline ? "is-late" : ""}"`);
    this.table.onShow = () => this.mark(this.picked);
    const pickRow = ({ target }) => onPick(this.table.items.find(job => job.index === Number(target.closest("tr").dataset.job)));
    this.body().addEventListener("click", pickRow);
    this.body().addEventListener("keydown", event => this.press(event, pickRow));
    byId("uncertainty").textContent = data.uncertainty ? describeUncertainty(data.uncertainty) : "";
  }

  show(jobs) { this.table.show(jobs); }

  mark(job) {
    this.picked = job;
    this.body().querySelector(".selected")?.classList.remove("selected");
    const row = job && this.body().querySelector(`[data-job="${job.index}"]`);
    row?.classList.add("selected");
    if (row) reveal(row);
    this.stopAt(row ?? this.body().querySelector("[tabindex='0']") ?? this.body().rows[0]);
  }

  stopAt(row) {
    this.body().querySelector("[tabindex='0']")?.setAttribute("tabindex", -1);
    row?.setAttribute("tabindex", 0);
  }

  press(event, pickRow) {
    const { rows } = this.body(), place = event.target.sectionRowIndex, picks = event.key === "Enter" || event.key === " ";
    const row = rows[{ ArrowDown: place + 1, ArrowUp: place - 1, Home: 0, End: rows.length - 1 }[event.key]];
    if (picks || row) event.preventDefault();
    if (picks) pickRow(event);
    if (!row) return;
    this.stopAt(row);
    row.focus();
  }
}

function jobColumns() {
  const has = field => data.jobs.some(job => job[field] !== undefined), far = 1e18;
  const date = (heading, field, text) =>
    ({ heading, text: job => text(job[field]), key: job => job[field] ?? far, isMinor: field !== "end" });
  const linked = (heading, link) =>
    data.waits.length && { heading, text: job => namesOf(linkedJobs(job.operations, link)), isMinor: true };
  const chanceOf = job => job.due === undefined ? undefined : job.chance;
  const chance = job => chanceOf(job) === undefined ? "" : chanceText(job.chance);
  return [
    { heading: "Job", text: job => job.name },
    data.jobs.some(job => job.weight !== 1) && { heading: "Weight", text: job => job.weight, key: job => job.weight, isMinor: true },
    date("Starts", "start", brief),
    date("Ends", "end", brief),
    has("due") && date("Due", "due", briefDue),
    has("deadline") && date("Deadline", "deadline", briefDue),
    data.uncertainty && has("due") && { heading: "Chance on time", text: chance, key: job => chanceOf(job) ?? 2 },
    data.uncertainty && date("Safe end", "safeEnd", time => time === undefined ? "" : brief(time)),
    linked("Parts", "waitsFor"),
    linked("Goes into", "goesInto"),
    { heading: "Status", text: jobStatus, key: job => job.lateness ?? -far },
  ].filter(Boolean);
}

function describeUncertainty({ spread, plays, every, lasting }) {
  const breakdowns = every ? `, and with breakdowns of about ${hoursOf(lasting)} in every ${hoursOf(every)} of work` : "";
  const unplayed = data.solutions.some(solution => !solution.outlook) ? ` Only schedule ${data.chosen + 1} was played.` : "";
  return `The plan was played ${plural(plays, "time")} with a spread of ${percent(spread)} in its durations${breakdowns}.`
    + ` A safe end held nine times in ten.${unplayed}`;
}
