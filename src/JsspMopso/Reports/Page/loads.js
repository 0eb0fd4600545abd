// How busy each machine and resource is.

class LoadsView {
  constructor() {
    const columns = [
      { heading: data.resources.length ? "Machine or resource" : "Machine", text: load => load.isUnlimited ? `${load.name} (unlimited)` : load.name },
      { heading: "Load", text: load => percent(load.busy), key: load => load.busy },
      { heading: "Setups", text: load => percent(load.setups), key: load => load.setups },
      { heading: "Idle", text: load => hoursOf(load.idle), key: load => load.idle },
    ];
    this.table = new SortableTable(byId("load-table"), columns, "Load", load => `style="--busy:${percent(load.busy)}"`);
  }

  show(plan) {
    const loads = inGroups(plan.solution.loads, 3).map(([work, setups, idle], index) => {
      const available = Math.max(1, work + setups + idle);
      return { ...owners[index], busy: (work + setups) / available, setups: setups / available, idle };
    });

    // An unlimited machine holds nothing up, however much of the time it has work.
    const busiest = loads.filter(load => !load.isUnlimited).reduce((most, load) => most?.busy >= load.busy ? most : load, undefined);
    byId("bottleneck").textContent = !busiest ? "" : `${busiest.name} is the busiest, at ${percent(busiest.busy)} of its working time until the finish.`;
    this.table.show(loads);
  }
}

// Working time is not told in days, which would be taken for shifts.
function hoursOf(ticks) { return hasClock ? `${number(ticks * data.tickMs / 36e5, 1)} h` : duration(ticks); }
