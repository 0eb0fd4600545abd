// One schedule unpacked into operations and jobs, and the table of its jobs.

function unpack(solution) {
  const critical = new Set(solution.critical), operations = [];
  const jobs = data.jobs.map((stated, index) => {
    const job = { ...stated, index, operations: [] };
    for (let step = 0; step < job.steps; step++) {
      const id = operations.length, start = solution.start[id];
      operations.push({ id, job, step, machine: solution.machine[id], start, end: start + solution.length[id], isCritical: critical.has(id) });
      job.operations.push(operations[id]);
    }
    job.end = job.operations.at(-1).end;
    job.lateness = job.due === undefined ? undefined : job.end - job.due;
    return job;
  });
  const setups = [];
  for (let i = 0; i < solution.setups.length; i += 3) {
    setups.push({ before: operations[solution.setups[i]], start: solution.setups[i + 1], end: solution.setups[i + 2] });
  }
  return { operations, jobs, setups, lateJobs: jobs.filter(job => job.lateness > 0), end: jobs.reduce((end, job) => Math.max(end, job.end), -Infinity) };
}

function jobStatus(job) {
  if (job.lateness === undefined) return "No due date";
  return job.lateness > 0 ? `▲ Late by ${duration(job.lateness)}` : "On time";
}

function drawJobTable(plan) {
  const hasDueDates = plan.jobs.some(job => job.due !== undefined), hasWeights = plan.jobs.some(job => job.weight !== 1);
  const columns = [
    ["Job", job => job.name],
    hasWeights && ["Weight", job => job.weight],
    ["Starts", job => when(job.operations[0].start)],
    ["Ends", job => when(job.end)],
    hasDueDates && ["Due", job => job.due === undefined ? "" : when(job.due)],
    hasDueDates && [withUnit("Lateness"), job => job.due === undefined ? "" : number(job.lateness / data.unitTicks)],
    ["Status", jobStatus],
  ].filter(Boolean);
  const latestFirst = [...plan.jobs].sort((a, b) => (b.lateness ?? -1e18) - (a.lateness ?? -1e18));
  byId("jobs-heading").textContent = hasDueDates ? "Jobs, by lateness" : "Jobs";
  byId("job-table").innerHTML = tableHead(columns.map(([heading]) => heading)) + "<tbody>" + latestFirst.map(job =>
    `<tr class="${job.lateness > 0 ? "is-late" : ""}">${tableRow("td", columns.map(([, cell]) => cell(job)))}</tr>`).join("");
}
