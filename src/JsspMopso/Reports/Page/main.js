// Ties the views together.

const gantt = new GanttView();
const front = new FrontView(index => {
  const plan = unpack(data.solutions[index]), dated = plan.jobs.filter(job => job.due !== undefined).length;
  const lateness = !dated ? "" : plan.lateJobs.length ? ` ${plan.lateJobs.length} of ${plural(plan.jobs.length, "job")} late.` : " Every job is on time.";
  byId("schedule-heading").textContent = front.hasChoice ? `Schedule ${index + 1}: ${front.describeSolution(index)}` : "Schedule";
  byId("schedule-summary").textContent = `All work ends at ${when(plan.end)}.${lateness}`;
  gantt.show(plan);
  drawJobTable(plan);
});

document.title = byId("title").textContent = data.name ? `Plan for ${data.name}` : "Plan";
byId("summary").textContent = [plural(data.jobs.length, "job"), plural(data.machines.length, "machine"),
  data.resources.length && plural(data.resources.length, "resource"), plural(data.solutions[0].start.length, "operation")].filter(Boolean).join(", ")
  + `. ${plural(data.solutions.length, "schedule")}, ${data.proven ? "proven to be the best possible" : "the best found"}.`;
front.select(data.chosen ?? front.preferred());
