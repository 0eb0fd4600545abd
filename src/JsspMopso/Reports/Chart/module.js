// The Gantt chart of JsspMopso's report, for a page of your own. Its markup and styles stay inside the host element.
// A step is its operation's index, a time is in ticks, and jobs, machines and resources go by name.

export function planChart(host, { onSelect, onMove, onDrop } = {}) {
  const root = host.attachShadow({ mode: "open" }), styles = new CSSStyleSheet();
  styles.replaceSync("/* style */");
  root.adoptedStyleSheets = [styles];
  root.innerHTML = "/* markup */";
  root.getElementById("chart").hidden = true;

/* script */

  const gantt = new GanttView({ onPick: select, onMove, onDrop });
  if (onDrop) byId("gantt").ariaLabel += " Shift and an arrow key move a bar; Enter drops it, and Escape puts it back.";

  function select(operation) {
    light(operation?.job.name);
    onSelect?.(operation && { step: operation.id, job: operation.job.name, description: stepDetails(operation)[0], pin: operation.pin });
  }

  function light(name) {
    const job = gantt.plan?.jobs.find(each => each.name === name);
    gantt.light(job && assemblyOf(job), job);
  }

  return {
    // Takes what HtmlChart.ToJson wrote, parsed. The zoom, the cursor and the lit job stay.
    show(plan) {
      useData(plan);
      byId("chart").hidden = false;
      gantt.take(unpack(data.solutions[0]));
      if (gantt.cursor) select(gantt.cursor.operation);
      else {
        light(gantt.picked?.name);
        onSelect?.(undefined);
      }
    },

    // Outlines where steps would go, each { step, machine, start, end }, while a bar is being moved.
    preview(steps) { gantt.mover?.preview(steps); },

    light,
  };
}
