// The report's data, and how its goals are named and their values written.

useData(JSON.parse(byId("data").textContent));

const goalNames = new Map([
  ["makespan", hasClock ? "Finish" : "Makespan"], ["max-lateness", "Greatest lateness"], ["max-tardiness", "Greatest tardiness"],
  ["total-tardiness", "Total tardiness"], ["total-weighted-tardiness", "Weighted tardiness"], ["tardy-jobs", "Late jobs"],
  ["total-flow-time", "Total flow time"], ["total-setup-time", "Setup time"], ["total-workload", "Total workload"],
  ["max-workload", "Greatest workload"], ["total-cost", "Cost"], ["earliness-tardiness", "Earliness and tardiness"],
  ["total-lead-time", "Total lead time"], ["changed-operations", "Operations moved"],
]);
const goalName = goal => goalNames.get(goal.name) ?? goal.name;
const inUnit = (value, goal) => goal.isTime ? value / data.unitTicks : value;
const isDate = goal => hasClock && goal.name === "makespan";

// A time that is multiplied by weights is no length of time, so it is a number.
const isWeighted = goal => goal.isTime && !goal.isLength;
const weightedUnit = data.unitName || hasClock ? `weighted ${data.unitName || "ticks"}` : "";
const isSpelledOut = goal => hasClock && goal.isLength;
const goalNumber = (value, goal) => inUnit(value, goal).toLocaleString("en", { useGrouping: hasClock });

function goalHeading(goal) {
  if (isWeighted(goal) && weightedUnit) return `${goalName(goal)} (${weightedUnit})`;
  return goal.isTime && !hasClock ? withUnit(goalName(goal)) : goalName(goal);
}

function goalValue(value, goal) {
  if (isWeighted(goal)) return `${goalNumber(value, goal)} ${weightedUnit}`.trim();
  return isDate(goal) ? when(value) : goal.isTime ? duration(value) : String(value);
}
