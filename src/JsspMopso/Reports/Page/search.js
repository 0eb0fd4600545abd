// The search box. It finds jobs by name or tag, and machines and people by name, and answers just below itself.

class Search {
  constructor(onFind, onOpen) {
    const textOf = job => [job.name, ...Object.values(job.tags ?? {})].join("\n").toLowerCase();
    this.texts = data.jobs.map(textOf);

    // A large plan takes a while to draw, so it waits for a pause in the typing.
    const pause = data.solutions[0].start.length > 1000 ? 250 : 0;
    byId("search").addEventListener("input", () => {
      clearTimeout(this.waiting);
      this.answer(this.find());
      this.waiting = setTimeout(() => onFind(this.find()), pause);
    });
    byId("found").addEventListener("click", ({ target }) => target.dataset.place && onOpen(owners[target.dataset.place]));
  }

  take(plan) {
    this.plan = plan;
    this.answer(this.find());
  }

  clear() {
    clearTimeout(this.waiting);
    byId("search").value = "";
    this.answer(this.find());
  }

  // The jobs that match, or undefined for all; the rows that do; and the one job or row that is meant, if that is clear.
  find() {
    const wanted = byId("search").value.trim().toLowerCase();
    if (!wanted) return { rows: [] };
    const jobs = this.plan.jobs.filter(job => this.texts[job.index].includes(wanted));
    const rows = owners.filter(owner => owner.name.toLowerCase().includes(wanted)), all = [...jobs, ...rows];
    const meant = all.find(each => each.name.toLowerCase() === wanted) ?? (all.length === 1 ? all[0] : undefined);
    const isRow = rows.includes(meant), isForRows = isRow || rows.length && !jobs.length;
    return { jobs: isForRows ? undefined : jobs, rows, meant, job: isRow ? undefined : meant };
  }

  answer({ jobs, rows, job, meant }) {
    const late = jobs?.filter(each => each.lateness > 0).length;
    const said = job ? `${job.name} ends ${when(job.end)}. ${jobStatus(job)}.`
      : jobs ? `${plural(jobs.length, "job")} found${late ? `, ${late} late` : ""}.` : "";
    const others = rows.filter(row => row !== meant);
    const buttons = others.slice(0, 10).map(row => `<button data-place="${row.place}">${escapeText(row.name)}</button>`);
    const lists = buttons.length
      ? ` Work lists: ${buttons.join(" ")}${others.length > 10 ? ` and ${others.length - 10} more` : ""}`
      : "";
    byId("found").innerHTML = escapeText(said) + lists;
  }
}
