// A time axis on which nights and weekends can be folded to thin strips. A place is a distance along it.

// The long periods in which at least so many machines stand still. Lunch is left alone.
function commonBreaks(fewestMachines) {
  const shortest = hasClock ? 3 * 36e5 / data.tickMs : (data.span[1] - data.span[0]) / 100;
  const stops = owners.filter(owner => owner.isMachine).flatMap(machine => machine.stops);
  const changes = stops.flatMap(({ start, end }) => [[start, 1], [end, -1]]).sort((a, b) => a[0] - b[0] || b[1] - a[1]);
  const breaks = [];
  let still = 0, start;
  for (const [time, change] of changes) {
    still += change;
    if (change > 0 && still === fewestMachines) start = time;
    if (change < 0 && still === fewestMachines - 1 && time - start >= shortest) breaks.push({ start, end: time });
  }
  return breaks;
}

class TimeAxis {
  constructor(breaks) {
    const open = breaks.reduce((left, { start, end }) => left - (end - start), data.span[1] - data.span[0]);
    const strip = Math.max(1, open) / Math.max(200, 12 * breaks.length);
    this.breaks = breaks;

    // The corners of a line that rises slowly within a break.
    [this.times, this.places] = [[data.span[0]], [0]];
    const add = (time, length) => {
      this.places.push(this.places.at(-1) + Math.min(length, time - this.times.at(-1)));
      this.times.push(time);
    };
    for (const { start, end } of breaks) {
      add(start, Infinity);
      add(end, strip);
    }
    add(data.span[1], Infinity);
    this.length = this.places.at(-1);
  }

  placeOf(time) { return interpolate(this.times, this.places, time); }

  timeAt(place) { return interpolate(this.places, this.times, place); }

  // Work resumes at the end of a break, so that is the time to name.
  resumed(time) { return this.breaks.find(({ start, end }) => start <= time && time < end)?.end ?? time; }
}

function interpolate(from, to, value) {
  let low = 0, high = from.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (from[middle] <= value) low = middle;
    else high = middle;
  }
  return to[low] + (to[high] - to[low]) * Math.min(1, Math.max(0, (value - from[low]) / (from[high] - from[low] || 1)));
}
