// How times, values and names are written.

let data, hasClock, aMonday, timeFormat;
const byId = id => root.getElementById(id);

function useTimesOf(given) {
  data = given;
  hasClock = data.tickMs !== undefined;
  aMonday = hasClock ? (Date.UTC(2001, 0, 1) - data.startMs) / data.tickMs : 0;
  timeFormat = dateFormat({ hour: "2-digit", minute: "2-digit", second: data.tickMs % 60000 ? "2-digit" : undefined });
}

// Every name from the shop passes through this, or through textContent.
const escapeText = text => String(text).replace(/[&<>"']/g, character => `&#${character.charCodeAt(0)};`);

const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const number = (value, decimals = 3) => String(Number(value.toFixed(decimals)));
const withUnit = heading => data.unitName ? `${heading} (${data.unitName})` : heading;
const percent = share => `${Math.round(100 * share)}%`;
const namesOf = things => things.map(thing => thing.name).join(", ");

// With dates, every part that is not 0, so that two schedules never read the same. A day is 24 hours.
function duration(ticks) {
  if (!hasClock) return `${number(ticks / data.unitTicks)} ${data.unitName}`.trim();
  const ms = Math.round(Math.abs(ticks) * data.tickMs);
  const parts = [[Math.floor(ms / 864e5), "d"], [Math.floor(ms / 36e5) % 24, "h"], [Math.floor(ms / 6e4) % 60, "min"], [ms % 6e4 / 1000, "s"]];
  return (ticks < 0 ? "-" : "") + (parts.filter(([amount]) => amount).map(part => part.join(" ")).join(" ") || "0");
}

// The shop's dates are readings of its own wall clock. Treating them as UTC keeps the reader's time zone out of it.
const dateFormat = options => new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", ...options });
const dayFormat = dateFormat({ weekday: "short", day: "numeric", month: "short" });
const fullDayFormat = dateFormat({ weekday: "short", day: "numeric", month: "short", year: "numeric" });

// In ticks: how far a time zone has put the wall clock ahead since the start.
const leadAt = time => data.seasons?.find(({ from, to }) => from <= time && time < to)?.lead ?? 0;
const toDate = time => new Date(Math.round(data.startMs + (time + leadAt(time)) * data.tickMs));
const timeOfReading = reading => reading - leadAt(reading - leadAt(reading));
const timeOfDate = ms => timeOfReading((ms - data.startMs) / data.tickMs);

function when(time, days = fullDayFormat) {
  const date = toDate(time);
  return hasClock && !isNaN(date) ? `${days.format(date).replace(",", "")} ${timeFormat.format(date)}` : duration(time);
}

// A due date that was given as a day is held as the midnight that ends it.
function whenDue(time, days = fullDayFormat) {
  const date = toDate(time);
  return hasClock && date % 864e5 === 0 ? days.format(date - 864e5).replace(",", "") : when(time, days);
}

// Near now, the year goes without saying.
const briefDays = time => Math.abs(time - data.now) * data.tickMs < 180 * 864e5 ? dayFormat : fullDayFormat;
const brief = time => when(time, briefDays(time));
const briefDue = time => time === undefined ? "" : whenDue(time, briefDays(time));

function briefPeriod({ start, end }) {
  const isOneDay = hasClock && Math.floor(toDate(start) / 864e5) === Math.floor(toDate(end) / 864e5);
  return `${brief(start)} to ${isOneDay ? timeFormat.format(toDate(end)) : brief(end)}`;
}

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999);
}

function multiples(least, greatest, step, origin = 0) {
  const first = Math.ceil((least - origin) / step);
  return Array.from({ length: Math.max(0, Math.floor((greatest - origin) / step) - first + 1) }, (_, index) => origin + (first + index) * step);
}

// A round length of time, in ticks, that is no shorter than a rough one.
function timeStep(rough) {
  if (!hasClock) return roundStep(rough / data.unitTicks) * data.unitTicks;
  const minute = 60000 / data.tickMs, week = 10080;
  const minutes = [1, 5, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, week].find(step => step * minute >= rough);
  return minute * (minutes ?? roundStep(rough / minute / week) * week);
}

// A day is named only where it changes.
function timeLabel(time, step, previous) {
  if (!hasClock) return number(time / data.unitTicks);
  const day = each => dayFormat.format(toDate(each)), clock = step * data.tickMs < 864e5 ? timeFormat.format(toDate(time)) : "";
  return previous !== undefined && day(previous) === day(time) ? clock : `${day(time)} ${clock}`.trim();
}

// Marks for an axis, as [place, label], without those whose labels would touch.
function spaced(values, placeOf, labelOf) {
  const marks = [];
  let previous, taken = -Infinity;
  for (const value of values) {
    const label = labelOf(value, previous), half = 3.5 * label.length + 4;
    if (!label || placeOf(value) - half < taken) continue;
    marks.push([placeOf(value), label]);
    [previous, taken] = [value, placeOf(value) + half];
  }
  return marks;
}

// Paper is always laid out at one width.
let isPrinting = false;
const widthOf = (element, onPaper) => isPrinting ? onPaper : Math.max(300, element.clientWidth);
