// One schedule unpacked into operations and jobs, and the table of its jobs.

function unpack(solution) {
  const critical = new Set(solution.critical), operations = [];
  const jobs = data.jobs.map((stated, index) => {
    const job = { ...stated, index, operations: [] };
    for (let step = 0; step < job.steps; step++) {
      const id = operations.length, start = solution.start[id];
      operations.push({ id, job, step, machine: solution.machine[id], start, end: start + solution.length[id], isCritical: critical.has(id),
        resources: [], waitsFor: [], goesInto: [] });
      job.operations.push(operations[id]);
    }
    job.last = job.operations.reduce((last, each) => each.end >= last.end ? each : last);
    job.start = job.operations.reduce((start, each) => Math.min(start, each.start), Infinity);
    job.end = job.last.end;
    job.lateness = job.due === undefined ? undefined : job.end - job.due;
    return job;
  });
  for (let i = 0; i < solution.held.length; i += 2) operations[solution.held[i]].resources.push(solution.held[i + 1]);
  for (let i = 0; i < data.waits.length; i += 2) {
    const [earlier, later] = [operations[data.waits[i]], operations[data.waits[i + 1]]];
    earlier.goesInto.push(later);
    later.waitsFor.push(earlier);
  }
  const setups = [];
  for (let i = 0; i < solution.setups.length; i += 3) {
    setups.push({ before: operations[solution.setups[i]], start: solution.setups[i + 1], end: solution.setups[i + 2] });
  }
  return { operations, jobs, setups, lateJobs: jobs.filter(job => job.lateness > 0), end: jobs.reduce((end, job) => Math.max(end, job.end), -Infinity) };
}

// The other jobs that some operations wait for, or go into.
function linkedJobs(operations, link) {
  return [...new Set(operations.flatMap(operation => operation[link].map(other => other.job).filter(job => job !== operation.job)))];
}

// A job, its parts and theirs, and all that it goes into.
function assemblyOf(job) {
  const reach = link => {
    const found = new Set([job]);
    for (const each of found) linkedJobs(each.operations, link).forEach(other => found.add(other));
    return [...found];
  };
  return new Set([...reach("waitsFor"), ...reach("goesInto")]);
}

function namesOf(things) { return things.map(thing => thing.name).join(", "); }

function jobStatus(job) {
  if (job.lateness === undefined) return "No due date";
  return job.lateness > 0 ? `▲ Late by ${duration(job.lateness)}` : "On time";
}

function drawJobTable(plan) {
  const hasDueDates = plan.jobs.some(job => job.due !== undefined), hasWeights = plan.jobs.some(job => job.weight !== 1);
  const columns = [
    ["Job", job => job.name],
    hasWeights && ["Weight", job => job.weight],
    ["Starts", job => when(job.start)],
    ["Ends", job => when(job.end)],
    hasDueDates && ["Due", job => job.due === undefined ? "" : when(job.due)],
    hasDueDates && [withUnit("Lateness"), job => job.due === undefined ? "" : number(job.lateness / data.unitTicks)],
    data.waits.length && ["Parts", job => namesOf(linkedJobs(job.operations, "waitsFor"))],
    data.waits.length && ["Goes into", job => namesOf(linkedJobs(job.operations, "goesInto"))],
    ["Status", jobStatus],
  ].filter(Boolean);
  const latestFirst = [...plan.jobs].sort((a, b) => (b.lateness ?? -1e18) - (a.lateness ?? -1e18));
  byId("jobs-heading").textContent = hasDueDates ? "Jobs, by lateness" : "Jobs";
  byId("job-table").innerHTML = tableHead(columns.map(([heading]) => heading)) + "<tbody>" + latestFirst.map(job =>
    `<tr class="${job.lateness > 0 ? "is-late" : ""}">${tableRow("td", columns.map(([, cell]) => cell(job)))}</tr>`).join("");
}
