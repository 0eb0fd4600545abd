// What a replan changed: the steps that moved, slipped or are new, and the orders that were cancelled.

class ChangesView {
  constructor() {
    const kinds = { moved: "Moved", slipped: "Slipped", added: "New" };
    const slip = operation => operation.was ? slipOf(operation) : 0;
    const placed = (machine, period) => `${machine}, ${briefPeriod(period)}`;
    const columns = [
      { heading: "Step", text: operation => `${operation.job.name} step ${stepName(operation)}` },
      { heading: "Change", text: operation => kinds[operation.change], isMinor: true },
      { heading: "Was", text: ({ was }) => was ? placed(was.machine, was) : "New" },
      { heading: "Is now", text: operation => placed(owners[operation.machine].name, operation) },
      { heading: "By", text: operation => slipText(slip(operation)), key: slip },
    ];
    this.table = new SortableTable(byId("change-table"), columns, "By", () => "");
  }

  show(plan) {
    const changed = plan.operations.filter(operation => operation.change), cancelled = plan.solution.cancelled ?? [];
    byId("changes").hidden = !changed.length && !cancelled.length;
    byId("change-table").parentElement.hidden = !changed.length;
    byId("cancelled").textContent = cancelled.length ? `Cancelled: ${cancelled.join(", ")}.` : "";
    this.table.show(changed);
  }
}

function describeChanges({ operations, solution: { moved, slipped, added, cancelled, becameLate, becameOnTime } }) {
  const worst = slipped.reduce((most, id) => Math.max(most, Math.abs(slipOf(operations[id]))), 0);
  const slips = slipped.length ? `, ${slipped.length.toLocaleString("en")} slipped by up to ${duration(worst)},` : "";
  return ` Against the old plan: ${plural(moved.length, "operation")} moved${slips} and ${added.length} new;`
    + ` ${plural(becameLate.length, "job")} became late and ${becameOnTime.length} on time`
    + (cancelled.length ? `; ${plural(cancelled.length, "job")} cancelled.` : ".");
}
