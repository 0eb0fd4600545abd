// The picked schedule as a CSV file, with the first columns of a plan that the tool writes.

function downloadCsv(plan, index) {
  const heading = name => hasClock ? name : withUnit(name);
  const moment = time => hasClock ? toDate(time).toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "") : number(time / data.unitTicks, 6);

  // An apostrophe keeps a spreadsheet from taking a name for a formula.
  const text = name => `"${(/^\s*[=+\-@]|^[\t\r]/.test(name) ? "'" + name : name).replaceAll('"', '""')}"`;
  const columns = [
    ["Job", operation => text(operation.job.name)],
    ["Step", operation => operation.step + 1],
    ["Machine", operation => text(data.machines[operation.machine].name)],
    [heading("Start"), operation => moment(operation.start)],
    [heading("End"), operation => moment(operation.end)],
    [heading("Due"), ({ job }) => job.due === undefined || hasClock && isNaN(toDate(job.due)) ? "" : moment(job.due)],
    data.resources.length && ["With", operation => text(namesOf(operation.resources.map(resource => data.resources[resource])))],
  ].filter(Boolean);
  const rows = [columns.map(([name]) => text(name)), ...plan.operations.map(operation => columns.map(([, cell]) => cell(operation)))];

  // Without a byte-order mark, Excel reads UTF-8 as the local code page.
  const file = new Blob(["\uFEFF", ...rows.map(cells => `${cells.join(",")}\r\n`)], { type: "text/csv" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `schedule-${index + 1}.csv` }).click();
}
