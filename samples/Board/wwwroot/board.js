// The page. The server holds the plan, and the library's chart draws it and reports drags.

import { planChart } from "./chart.js";
import * as server from "./server.js";

const byId = id => document.getElementById(id);
const element = (tag, ...children) => {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
};

const chart = planChart(byId("board"), { onSelect: select, onMove: preview, onDrop: drop });
let plan, selected, busyWith, wanted, isTrying;

function show(view) {
  const hasOtherOrders = String(view.orders) !== String(plan?.orders);
  if (hasOtherOrders) byId("order-like").replaceChildren(...view.orders.map(name => new Option(name, name)));
  plan = view;
  document.title = byId("name").textContent = view.name;
  byId("figures").textContent = view.figures;
  byId("notes").hidden = !view.notes.length;
  byId("note-list").replaceChildren(...view.notes.map(note => element("li", note)));
  byId("offers").replaceChildren();
  chart.show(view.chart);
}

function say(text, isRefusal = false) {
  byId("effect").textContent = text;
  byId("effect").classList.toggle("refused", isRefusal);
}

function select(step) {
  selected = step;
  byId("selected").textContent = step ? step.description + (step.pin ? `. Its ${step.pin} is pinned` : "") : "Select a bar to pin it.";
  enable();
}

// A disabled button would lose the focus, so these only say that they are.
function enable() {
  for (const button of byId("pins").querySelectorAll("button")) button.ariaDisabled = !!busyWith || !selected;
  byId("undo").ariaDisabled = !!busyWith || !plan?.canUndo;
  byId("ask").ariaDisabled = !!busyWith;
  byId("solve").textContent = busyWith === search ? "Stop" : "Plan the rest again";
  document.body.ariaBusy = !!busyWith;
}

// One thing at a time. Whatever the server refuses is said.
async function run(work) {
  if (busyWith) return;
  busyWith = work;
  enable();
  try {
    await work();
  } catch (refusal) {
    say(refusal.message, true);
  }
  busyWith = undefined;
  enable();
}

const change = (path, body) => run(async () => {
  show(await server.post(path, body));
  say(`${plan.action}.`);
});

// A drag outruns the server, so only its latest place is asked about.
async function preview(move) {
  wanted = move;
  if (!move && !busyWith) say("");
  if (!move || isTrying || busyWith) return;
  isTrying = true;
  const effect = await server.post("try", { ...move, draft: plan.draft }).catch(refusal => ({ text: refusal.message, moved: [] }));
  isTrying = false;
  if (!wanted) return;
  say(effect.text, !effect.isAccepted);
  chart.preview(effect.moved);
  if (wanted !== move) preview(wanted);
}

function drop(move) {
  run(async () => {
    const request = { ...move, draft: plan.draft }, effect = await server.post("try", request);
    if (effect.isAccepted) show(await server.post("move", request));
    say(effect.isAccepted ? `${plan.action}. ${effect.text}` : effect.text, !effect.isAccepted);
  });
}

async function search() {
  say("Searching. Each better plan is shown as it is found.");
  for await (const better of server.search()) show(better);
  say(`${plan.action}.`);
}

async function ask() {
  say("Looking for a date.");
  const name = byId("order-name").value.trim(), offers = await server.post("promise", { name, like: byId("order-like").value });
  byId("offers").replaceChildren(...offers.map(({ date, meaning }, offer) => {
    const take = element("button", `Take it for ${date}`);
    take.addEventListener("click", async () => {
      await change(`take?offer=${offer}`);
      chart.light(name);
      byId("ask").focus();
    });
    return element("li", take, ` ${meaning}`);
  }));
  say(`${name} can be promised for ${offers[0].date}.`);
}

async function undo() {
  const undone = plan.action;
  show(await server.post("undo"));
  say(`Undone: ${undone}.`);
}

byId("solve").addEventListener("click", () => busyWith === search ? server.stop() : run(search));
byId("undo").addEventListener("click", () => plan.canUndo && run(undo));
byId("pins").addEventListener("click", ({ target }) =>
  target.dataset.pin && selected && change("pin", { draft: plan.draft, step: selected.step, what: target.dataset.pin }));
byId("enquiry").addEventListener("submit", event => {
  event.preventDefault();
  run(ask);
});
byId("open").addEventListener("change", async ({ target }) => {
  const [file] = target.files, before = plan.draft;
  if (busyWith) say("A search is running. Stop it first.", true);
  if (file) await change(`open?name=${encodeURIComponent(file.name)}`, file);
  target.value = "";
  if (plan.draft !== before) await run(search);
});

// A shop that has just been opened has only a first plan. One that has been worked on is left as it is.
await run(async () => show(await server.currentPlan()));
if (!plan.canUndo) await run(search);
