// The picked schedule as a CSV file, with the first columns of a plan that the tool writes, and what a replan from it must know.

function downloadCsv(plan, index) {
  const heading = name => hasClock ? name : withUnit(name);
  const moment = time => hasClock ? toDate(time).toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "") : number(time / data.unitTicks, 6);

  // An apostrophe keeps a spreadsheet from taking a name for a formula.
  const text = name => `"${(/^\s*[=+\-@]|^[\t\r]/.test(name) ? "'" + name : name).replaceAll('"', '""')}"`;
  const due = time => hasClock && toDate(time) % 864e5 === 0 ? new Date(toDate(time) - 864e5).toISOString().slice(0, 10) : moment(time);
  const known = time => time === undefined ? "" : moment(time);
  const hasProgress = data.progress.length > 0, hasQuantities = data.jobs.some(job => job.quantity !== undefined);
  const record = !hasProgress && !hasQuantities && !data.jobs.some(job => job.ids) ? [] : [
    ["Step id", ({ job, step }) => text(job.ids?.[step] ?? "")],
    [heading("Release"), ({ job }) => moment(job.release)],
    hasQuantities && ["Quantity", ({ job }) => job.quantity ?? ""],
    data.jobs.some(job => job.remakeOf) && ["Remake of", ({ job }) => text(job.remakeOf ?? "")],
    ...!hasProgress ? [] : [
      ["Assumed", ({ assumed }) => assumed ?? ""],
      ["Reported", ({ report }) => report?.state.replace("-", " ") ?? ""],
      ...["at", "start", "end"].map(part => [heading(`Reported ${part}`), ({ report }) => known(report?.[part])]),
      [withUnit("Reported remaining"), ({ report }) => report?.remaining === undefined ? "" : report.remaining / data.unitTicks],
      ["Reported in", ({ report }) => !report ? "" : report.fromShop ? "shop" : "plan"],
    ],
  ];
  const pins = !plan.operations.some(operation => operation.pin) ? [] : [
    ["Pin", ({ pin }) => pin ?? ""],
    [heading("Pinned at"), ({ pinnedAt }) => known(pinnedAt)],
  ];
  const outlook = !plan.solution.outlook ? [] : [
    ["Chance on time (%)", ({ job }) => job.due === undefined ? "" : number(100 * job.chance, 1)],
    [heading("Safe end"), ({ job }) => moment(job.safeEnd)],
  ];
  const columns = [
    ["Job", operation => text(operation.job.name)],
    ["Step", operation => operation.step + 1],
    ["Machine", operation => text(data.machines[operation.machine].name)],
    [heading("Start"), operation => moment(operation.start)],
    [heading("End"), operation => moment(operation.end)],
    [heading("Due"), ({ job }) => job.due === undefined || hasClock && isNaN(toDate(job.due)) ? "" : due(job.due)],
    data.resources.length && ["With", operation => text(namesOf(operation.resources.map(resource => data.resources[resource])))],
    ...record,
    ...pins,
    ...outlook,
  ].filter(Boolean);
  const rows = [columns.map(([name]) => text(name)), ...plan.operations.map(operation => columns.map(([, cell]) => cell(operation)))];

  // Without a byte-order mark, Excel reads UTF-8 as the local code page.
  const file = new Blob(["\uFEFF", ...rows.map(cells => `${cells.join(",")}\r\n`)], { type: "text/csv" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `schedule-${index + 1}.csv` }).click();
}
