// Talking to belpic: events go to it in order, and states come back, of which the newest counts.

/** @import { State } from "./state.js" */
/** @typedef {Record<string, string | number | boolean>} Query */

/** belpic answered, and said no. */
export class Refusal extends Error {}

// The secret leaves the address at once. It stays with this tab, so that a reload works.
function takeSecret() {
  if (location.hash.length > 1) {
    sessionStorage.setItem("secret", location.hash.slice(1));
    history.replaceState(null, "", "/");
  }
  return sessionStorage.getItem("secret") ?? "";
}
const secret = takeSecret();
addEventListener("hashchange", () => {
  takeSecret();
  location.reload();
});

/**
 * @param {string} route
 * @param {Query} query
 * @param {RequestInit} options
 */
export async function request(route, query = {}, options = {}) {
  const parameters = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
  const response = await fetch(`page/${route}?${parameters}`, {
    ...options,
    headers: { Authorization: `Bearer ${secret}` },
  });
  if (!response.ok) throw new Refusal((await response.json()).message);
  return response;
}

/** @type {State | undefined} */
let newest;
/** @type {(state: State) => void} */
let listener = () => {};
let unanswered = 0;
let lastEvent = Promise.resolve();

/**
 * While an event is under way, any state is older than what the person has just typed.
 * @param {State | undefined} state
 */
function receive(state) {
  if (state && state.version > (newest?.version ?? -1)) newest = state;
  if (newest && unanswered === 0) listener(newest);
}

/**
 * One that is lost changes nothing, and the page then shows how things still are.
 * @param {string} event
 * @param {Query} query
 */
export function send(event, query = {}) {
  unanswered += 1;
  lastEvent = lastEvent
    .then(async () => (await request(event, query, { method: "POST" })).json())
    .catch(() => undefined)
    .then((state) => {
      unanswered -= 1;
      receive(state);
    });
  return lastEvent;
}

/** @param {(state: State) => void} take */
async function readStream(take) {
  const reader = (await request("states")).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    const last = lines.findLast(Boolean);
    if (last) take(JSON.parse(last));
  }
}

/**
 * Ends when belpic does. A browser gives all tabs six connections between them, so only one tab at a
 * time holds the stream, and passes each state on.
 * @param {(state: State) => void} take
 */
export async function follow(take) {
  listener = take;
  const tabs = new BroadcastChannel(secret);
  tabs.onmessage = ({ data }) => receive(data);
  try {
    receive(await (await request("state")).json());
    await navigator.locks.request(secret, () =>
      readStream((state) => {
        tabs.postMessage(state);
        receive(state);
      }),
    );
  } finally {
    listener = () => {};
  }
}
