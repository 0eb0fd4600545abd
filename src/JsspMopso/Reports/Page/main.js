// Ties the views together.

let plan, picked, found = {};
const gantt = new GanttView({ onPick: operation => pick(operation?.job), onOpen: openList });
const jobs = new JobsView(pick), lists = new ListsView(), changes = new ChangesView(), loads = new LoadsView();
const search = new Search(showFound, openList);
const front = new FrontView(showSchedule);

function showSchedule(index) {
  plan = unpack(data.solutions[index]);
  const late = plan.lateJobs.length ? ` ${plan.lateJobs.length} of ${plural(plan.jobs.length, "job")} late.` : " Every job is on time.";
  const lateness = plan.jobs.some(job => job.due !== undefined) ? late : "";
  byId("schedule-heading").textContent = front.hasChoice ? `Schedule ${index + 1}: ${front.describeSolution(index)}` : "Schedule";
  byId("schedule-summary").textContent = `All work ends at ${when(plan.end)}.${lateness}${data.isReplan ? describeChanges(plan) : ""}`;
  showBreaches(plan.solution.breaches);
  gantt.take(plan);
  search.take(plan);
  lists.show(plan, front.hasChoice ? `${document.title}, schedule ${index + 1}` : document.title);
  changes.show(plan);
  loads.show(plan);

  // The picked job stays picked, so that it can be compared between schedules.
  found = search.find();
  jobs.show(found.jobs ?? plan.jobs);
  pick(plan.jobs[picked?.index]);
  remember(index);
}

function pick(job) {
  picked = job;
  jobs.mark(job);
  showPicked(job);
  gantt.light(job ? assemblyOf(job) : found.jobs && new Set(found.jobs), job);
}

// A list that a search opened goes with it. One that the reader opened stays.
function showFound(matches) {
  if (matches.meant || found.meant) lists.open(matches.meant);
  found = matches;
  jobs.show(found.jobs ?? plan.jobs);
  pick(found.job);
}

function openList(subject) {
  lists.open(subject);
  if (subject.place === undefined) pick(subject);
  byId("lists").scrollIntoView({ block: "nearest" });
}

function showBreaches(breaches) {
  byId("breaches").hidden = !breaches.length;
  byId("breach-list").innerHTML = items(breaches.map(breach => breach.message));
  byId("breach-steps").hidden = data.jobs.every(job => job.ids);
  byId("breach-verdict").textContent = data.impossibilities.length ? "No schedule can keep them all:" : "A longer search may find a schedule that keeps them.";
  byId("impossibilities").innerHTML = items(data.impossibilities);
}

// Back returns to the schedule that was picked, unless the file has since been written again with another front.
const fingerprint = JSON.stringify([data.now, data.solutions.map(solution => solution.values)]);
const remembered = () => history.state?.fingerprint === fingerprint ? history.state.index : data.chosen;

function remember(index) {
  if (index !== remembered()) history.replaceState({ fingerprint, index }, "");
}

function redraw(forPaper) {
  isPrinting = forPaper;
  front.plot.draw();
  gantt.draw();
}

byId("unpick").addEventListener("click", () => {
  search.clear();
  showFound(search.find());
});
byId("download").addEventListener("click", () => downloadCsv(front.selected));
addEventListener("resize", () => front.plot.draw());
addEventListener("beforeprint", () => redraw(true));
addEventListener("afterprint", () => redraw(false));

// A browser that put back the controls on its own would tick what the page does not show.
for (const control of document.querySelectorAll("input, select")) control.autocomplete = "off";

document.title = byId("title").textContent = data.name ? `Plan for ${data.name}` : "Plan";
byId("summary").textContent = [plural(data.jobs.length, "job"), plural(data.machines.length, "machine"),
  data.resources.length && plural(data.resources.length, "resource"), plural(data.solutions[0].start.length, "operation")].filter(Boolean).join(", ")
  + `. ${plural(data.solutions.length, "schedule")}, ${data.proven ? "proven to be the best possible" : "the best found"}.`;
byId("shop-lines").innerHTML = items(data.shopLines);
byId("warnings").innerHTML = items(data.warnings.map(warning => `Check: ${warning}`));
byId("warnings").hidden = !data.warnings.length;
front.select(remembered());
