// What is said of a bar, a setup or a stop that is pointed at.

const stopText = (owner, period) => `${owner.name} is ${owner.isMachine ? "down" : "away"}, ${briefPeriod(period)}`;

function setupDetails({ job, machine, setter, setup }) {
  return [`Setup of ${owners[machine].name} for ${job.name}${setter ? `, by ${setter.name}` : ""}`,
    `${when(setup.start)} to ${when(setup.end)}`];
}

function stepDetails(operation) {
  const { job, step, was, change } = operation, machine = owners[operation.machine], goesInto = linkedJobs(job.operations, "goesInto");
  const stops = ownersOf(operation)
    .flatMap(owner => owner.downtime.filter(stop => overlap(stop, operation)).map(stop => stopText(owner, stop)));
  return [
    `${job.name}, step ${job.ids?.[step] || `${step + 1} of ${job.steps}`}, on ${machine.name}`,
    operation.resources.length && `With ${namesOf(crewOf(operation))}`,
    `${when(operation.start)} to ${when(operation.end)}`,
    ...stops.map(stop => `Waits while ${stop}`),
    job.due !== undefined && `Due ${whenDue(job.due)}. ${jobStatus(job)}`,
    job.due !== undefined && job.chance !== undefined && `Chance of being on time: ${chanceText(job.chance)}`,
    ...rulesOf(operation),
    ...operation.breaches ?? [],
    operation.waitsFor.length && `Waits for ${operation.waitsFor.map(other => `${other.job.name} step ${stepName(other)}`).join(", ")}`,
    goesInto.length && `Goes into ${namesOf(goesInto)}`,
    ...tagsOf(job), ...tagsOf(operation),
    progressOf(operation),
    change === "moved" && `Moved: it was on ${was.machine} at ${when(was.start)}`,
    change === "slipped" && `Slipped ${slipText(slipOf(operation))}: it was ${briefPeriod(was)}`,
    change === "added" && "New since the old plan",
    operation.isCritical && "On the critical path",
  ];
}

function rulesOf({ job, machine, pin, notBefore, notAfter, overlapAfter, load, maxWait, blocks }) {
  return [
    pin && (pin === "time" ? "Pinned to this machine and time" : "Pinned to this machine"),
    job.deadline !== undefined && `Deadline ${whenDue(job.deadline)}`,
    notBefore !== undefined && `Not before ${when(notBefore)}`,
    notAfter !== undefined && `Not after ${when(notAfter)}`,
    overlapAfter !== undefined && `The next step may start after ${duration(overlapAfter)} of this work`,
    load && `In a load of ${namesOf(load.map(each => each.job))}: ${sizeOf(load)} of ${owners[machine].capacity} full`,
    maxWait !== undefined && `The next step must start within ${duration(maxWait)}`,
    blocks && "Stays on the machine until its next step starts",
  ];
}

// Beside a point of the window. It scrolls with the chart, as after a tap it must.
function showDetails(lines, x, y) {
  const details = byId("details"), frame = byId("chart").getBoundingClientRect();
  details.hidden = !lines;
  if (!lines) return;
  details.textContent = lines.filter(Boolean).join("\n");
  const goesAbove = y > innerHeight / 2 && y - details.offsetHeight - 24 > 0;
  details.style.left = `${Math.max(0, Math.min(x + 12 - frame.left, frame.width - details.offsetWidth))}px`;
  details.style.top = `${(goesAbove ? y - details.offsetHeight - 24 : y + 18) - frame.top}px`;
}
