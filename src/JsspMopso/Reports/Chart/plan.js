// One schedule unpacked into operations and jobs, and the links between them.

// The machines, and then the resources.
let owners, ownerNames, jobNames;

function useData(given) {
  useTimesOf(given);
  const periods = times => inGroups(times, 2).map(([start, end]) => ({ start, end }));
  owners = [...data.machines, ...data.resources].map((owner, place) =>
    ({ ...owner, place, isMachine: place < data.machines.length, stops: periods(owner.stops), downtime: periods(owner.downtime) }));
  [ownerNames, jobNames] = [new ShortNames(owners), new ShortNames(data.jobs)];
}

const ownersOf = ({ machine, resources }) => [owners[machine], ...resources.map(resource => owners[data.machines.length + resource])];
const crewOf = operation => ownersOf(operation).slice(1);
const overlap = (one, other) => one.start < other.end && other.start < one.end;

function unpack(solution) {
  const operations = [];
  const jobs = data.jobs.map((stated, index) => {
    const job = { ...stated, index, operations: [], spent: solution.spent?.[index] };
    if (solution.outlook) [job.chance, job.safeEnd] = [solution.outlook[2 * index] / 1000, solution.outlook[2 * index + 1]];
    for (let step = 0; step < job.steps; step++) {
      const id = operations.length, start = solution.start[id];
      operations.push({ id, job, step, machine: solution.machine[id], start, end: start + solution.length[id], resources: [], waitsFor: [], goesInto: [] });
      job.operations.push(operations[id]);
    }
    job.last = job.operations.reduce((last, each) => each.end >= last.end ? each : last);
    job.start = job.operations.reduce((start, each) => Math.min(start, each.start), Infinity);
    job.end = job.last.end;
    job.lateness = job.due === undefined ? undefined : job.end - job.due;
    return job;
  });
  for (const operation of operations) operation.cause = operations[solution.cause[operation.id]];
  for (const [id, resource] of inGroups(solution.held, 2)) operations[id].resources.push(resource);
  for (const [earlier, later] of inGroups(data.waits, 2)) {
    operations[earlier].goesInto.push(operations[later]);
    operations[later].waitsFor.push(operations[earlier]);
  }
  for (const { id, assumed, report } of data.progress) Object.assign(operations[id], { assumed, report });
  for (const rules of data.rules) Object.assign(operations[rules.id], rules);
  for (const { id, message } of solution.breaches.filter(breach => breach.id !== undefined)) (operations[id].breaches ??= []).push(message);
  for (const [id, machine, start, end] of inGroups(data.oldPlan, 4)) {
    operations[id].was = { machine: data.oldMachines[machine], start, end };
  }
  for (const change of ["moved", "slipped", "added"]) {
    for (const id of solution[change] ?? []) operations[id].change = change;
  }
  for (const index of [...solution.becameLate ?? [], ...solution.becameOnTime ?? []]) jobs[index].hasTurned = true;

  const lastJob = jobs.reduce((last, job) => job.end > last.end ? job : last, jobs[0]);
  for (const operation of lastJob ? pathOf(lastJob) : []) operation.isCritical = true;
  const setups = inGroups(solution.setups, 4).map(([id, start, end, setter]) => ({ before: operations[id], start, end, setter }));
  for (const setup of setups) Object.assign(setup.before, { setup, setter: data.resources[setup.setter] });
  const inOvens = operations.filter(each => data.machines[each.machine].capacity && each.end > each.start);
  for (const load of Map.groupBy(inOvens, each => `${each.machine} ${each.end}`).values()) {
    for (const operation of load) operation.load = load;
  }
  return { solution, operations, jobs, setups, lateJobs: jobs.filter(job => job.lateness > 0), end: lastJob?.end ?? data.now };
}

function inGroups(numbers, size) {
  return Array.from({ length: numbers.length / size }, (_, group) => numbers.slice(group * size, (group + 1) * size));
}

// The chain of operations, each held up by the one before, that decides a job's end.
function pathOf(job) {
  const path = new Set([job.last]);
  for (const operation of path) if (operation.cause) path.add(operation.cause);
  return path;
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

// A step as its planner knows it: by its id, or else by its place from 1.
function stepName({ job, step }) {
  return job.ids?.[step] || `${step + 1}`;
}

function tagsOf({ tags }) {
  return Object.entries(tags ?? {}).map(([name, text]) => `${name}: ${text}`);
}

function progressOf({ job, step, assumed, report }) {
  if (assumed) return `Assumed to be ${assumed}`;
  if (report?.state === "interrupted") return "Interrupted, and planned again";
  return job.started.includes(step) && (report?.state === "done" ? "Reported as done" : "Already started");
}

const isFinished = ({ job, step, end }) => job.started.includes(step) && end <= data.now;

// How much later than in the old plan: at its start or at its end, whichever differs more.
function slipOf({ start, end, was }) {
  return Math.abs(start - was.start) >= Math.abs(end - was.end) ? start - was.start : end - was.end;
}

const slipText = slip => slip ? `${duration(Math.abs(slip))} ${slip > 0 ? "later" : "earlier"}` : "";

// Plays are a sample, so only a plan that never failed in them reads as certain.
const chanceText = chance => `${chance > 0.5 ? Math.floor(100 * chance + 1e-9) : Math.ceil(100 * chance - 1e-9)}%`;

function jobStatus(job) {
  if (job.end > job.deadline) return `▲ Misses its deadline by ${duration(job.end - job.deadline)}`;
  if (job.lateness === undefined) return "No due date";
  if (job.lateness > 0) return `▲ Late by ${duration(job.lateness)}${job.hasTurned ? ", was on time" : ""}`;
  return job.hasTurned ? "On time, was late" : "On time";
}

const sizeOf = load => load.reduce((size, operation) => size + (operation.size ?? 1), 0);
