// Requests to the board's server. A refusal is thrown, with the server's own words.

async function send(path, body) {
  const isFile = body instanceof File;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  const response = await fetch(path, { method: "POST", headers, body: isFile ? body : JSON.stringify(body ?? {}) });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The server answered ${response.status} ${response.statusText}.`);
}

export const currentPlan = async () => (await fetch("plan")).json();
export const post = async (path, body) => (await send(path, body)).json();
export const stop = () => send("stop");

// Each better plan of a search. Of those that arrive together, only the last is worth drawing.
export async function* search() {
  const reader = (await send("solve")).body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", part; !(part = await reader.read()).done;) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    if (lines.length) yield JSON.parse(lines.at(-1));
  }
}
