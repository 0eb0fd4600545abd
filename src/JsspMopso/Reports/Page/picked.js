// The picked job, and where its time went. It stays at the foot of the window, so that it is seen from the chart and the tables.

const stopOf = place => owners[place].isMachine ? `Downtime of ${owners[place].name}` : `Absence of ${owners[place].name}`;

// In the order of the library's TimeUse.
const timeUses = [
  () => "Work",
  () => "Setups",
  place => place < 0 ? "Nights, weekends and other time off" : stopOf(place),
  () => "Waits that its route asks for",
  job => `Waiting for part ${data.jobs[job].name}`,
  machine => `Waiting for ${data.machines[machine].name}`,
  resource => `Waiting for ${data.resources[resource].name}`,
  () => "Idle",
  () => "Waiting for material",
  setter => `Waiting for ${data.resources[setter].name} to set up`,
  oven => `Waiting for the rest of its load in ${data.machines[oven].name}`,
];

function showPicked(job) {
  byId("picked").hidden = !job;
  if (!job) return;
  const parts = inGroups(job.spent, 3), total = parts.reduce((sum, [, , length]) => sum + length, 0);
  const due = job.due === undefined ? "" : ` and is due ${whenDue(job.due)}`;
  const safe = job.safeEnd === undefined ? "" : ` Nine times in ten it ends by ${when(job.safeEnd)}.`;
  const spent = total ? ` The ${duration(total)} from ${when(job.end - total)} go to:` : "";
  byId("picked-heading").textContent = `${job.name}: ${jobStatus(job)}`;
  byId("picked-summary").textContent = `It ends at ${when(job.end)}${due}.${safe}${spent}`;
  byId("picked-tags").textContent = tagsOf(job).join(" · ");
  byId("time-spent").innerHTML = parts.map(([use, index, length]) =>
    `<tr><th scope="row">${escapeText(timeUses[use](index))}</th>${tableRow("td", [duration(length), percent(length / total)])}`
    + `<td class="meter"><span style="width:${100 * length / total}%"></span></td></tr>`).join("");
}
