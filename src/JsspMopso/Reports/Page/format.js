// The report's data, and how its times, values and names are written.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = id => document.getElementById(id);
const hasClock = data.tickMs !== undefined;

// Every name from the shop passes through this, or through textContent.
const escapeText = text => String(text).replace(/[&<>"']/g, character => `&#${character.charCodeAt(0)};`);

const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const number = (value, decimals = 3) => String(Number(value.toFixed(decimals)));
const withUnit = heading => data.unitName ? `${heading} (${data.unitName})` : heading;
const duration = ticks => `${number(ticks / data.unitTicks)} ${data.unitName}`.trim();

const goalNames = new Map([["makespan", "Makespan"], ["max-lateness", "Greatest lateness"], ["max-tardiness", "Greatest tardiness"],
  ["total-tardiness", "Total tardiness"], ["total-weighted-tardiness", "Weighted tardiness"], ["tardy-jobs", "Late jobs"], ["total-flow-time", "Total flow time"]]);
const goalName = goal => goalNames.get(goal.name) ?? goal.name;
const goalHeading = goal => goal.isTime ? withUnit(goalName(goal)) : goalName(goal);
const inUnit = (value, goal) => goal.isTime ? value / data.unitTicks : value;

// The shop's dates are readings of its own wall clock. Treating them as UTC keeps the reader's time zone out of it.
const dateFormat = options => new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", ...options });
const dayFormat = dateFormat({ weekday: "short", day: "numeric", month: "short" });
const fullDayFormat = dateFormat({ weekday: "short", day: "numeric", month: "short", year: "numeric" });
const timeFormat = dateFormat({ hour: "2-digit", minute: "2-digit", second: data.tickMs % 60000 ? "2-digit" : undefined });
const toDate = time => new Date(Math.round(data.startMs + time * data.tickMs));

function when(time) {
  const date = toDate(time);
  return hasClock && !isNaN(date) ? `${fullDayFormat.format(date).replace(",", "")} ${timeFormat.format(date)}` : duration(time);
}

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999);
}

function multiples(least, greatest, step, origin = 0) {
  const first = Math.ceil((least - origin) / step);
  return Array.from({ length: Math.max(0, Math.floor((greatest - origin) / step) - first + 1) }, (_, index) => origin + (first + index) * step);
}

// Round values to mark on a time axis, as [tick, label].
function timeMarks(least, greatest, most) {
  const rough = Math.max(1, (greatest - least) / most);
  if (!hasClock) {
    return multiples(least, greatest, roundStep(rough / data.unitTicks) * data.unitTicks).map(time => [time, number(time / data.unitTicks)]);
  }
  const minute = 60000 / data.tickMs, week = 10080;
  const minutes = [1, 5, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, week].find(step => step * minute >= rough) ?? roundStep(rough / minute / week) * week;
  const aMonday = (Date.UTC(2001, 0, 1) - data.startMs) / data.tickMs;
  let lastDay;
  return multiples(least, greatest, minutes * minute, aMonday).map(time => {
    const day = dayFormat.format(toDate(time)), clock = minutes < 1440 ? timeFormat.format(toDate(time)) : "";
    const label = day === lastDay ? clock : `${day} ${clock}`;
    lastDay = day;
    return [time, label];
  });
}

const tableRow = (tag, cells) => cells.map(cell => `<${tag}>${escapeText(cell)}</${tag}>`).join("");
const tableHead = cells => `<thead><tr>${tableRow("th", cells)}</tr></thead>`;
