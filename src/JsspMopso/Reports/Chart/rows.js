// The chart's rows: one for each machine and resource, or one for each job.

const emptyRow = owner => ({ owner, operations: [], setups: [], endingJobs: [] });
const byStart = (one, other) => one.start - other.start;
const takesTime = work => work.end > work.start;

function rowsByJob(plan) {
  return plan.jobs.map(job => ({
    ...emptyRow(job),
    operations: job.operations.filter(takesTime).sort(byStart),
    endingJobs: job.due === undefined ? [] : [job],
  }));
}

function rowsByOwner(plan) {
  const rows = owners.map(emptyRow);
  for (const operation of plan.operations.toSorted(byStart)) {
    for (const { place } of ownersOf(operation)) rows[place].operations.push(operation);
  }
  for (const setup of plan.setups) {
    rows[setup.before.machine].setups.push(setup);
    if (setup.setter >= 0) rows[data.machines.length + setup.setter].setups.push(setup);
  }
  for (const job of plan.jobs.filter(each => each.due !== undefined)) rows[job.last.machine].endingJobs.push(job);

  // Machines are listed as the shop lists them, unless their names are mere numbers, such as M7.
  const machines = rows.splice(0, data.machines.length);
  if (data.machines.every(machine => /^\D?\d+$/.test(machine.name))) {
    machines.sort((a, b) => a.owner.name.localeCompare(b.owner.name, "en", { numeric: true }));
  }
  return [...machines, ...rows];
}

// Work that runs at once on an unlimited machine, or in an oven, gets as many rows as it needs.
function lanesOf(row) {
  const lanes = [[]], isShared = row.owner.isUnlimited || row.owner.capacity;
  for (const operation of row.operations.filter(takesTime)) {
    const free = isShared ? lanes.find(lane => !(lane.at(-1)?.end > operation.start)) : lanes[0];
    if (free) free.push(operation);
    else lanes.push([operation]);
  }
  const endingJobs = operations => isShared ? row.endingJobs.filter(job => operations.includes(job.last)) : row.endingJobs;
  return lanes.map((operations, lane) => ({ ...row, operations, setups: lane ? [] : row.setups, endingJobs: endingJobs(operations) }));
}
