// The tabs, and the stream of states. The page keeps nothing of a card but the latest state.

import { element, get, request } from "./server.js";
import * as card from "./card.js";
import * as check from "./check.js";
import * as pin from "./pin.js";
import * as setup from "./setup.js";
import * as sign from "./sign.js";

const tabs = { card, sign, check, pin, setup };
let current;

function openTab(wanted) {
  current = wanted;
  document.querySelector("nav").hidden = false;
  sessionStorage.setItem("tab", wanted);
  for (const name in tabs) {
    element(`${name}-tab`).hidden = name !== wanted;
    element(`to-${name}`).ariaCurrent = name === wanted ? "page" : null;
  }
  tabs[wanted].enter?.();
}
for (const name in tabs) element(`to-${name}`).onclick = () => openTab(name);

// A file that misses its mark must not make the browser leave the page.
const hasFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
addEventListener("drop", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  tabs[current].take?.([...event.dataTransfer.files]);
});

function show(state) {
  document.body.dataset.stage = state.stage;
  for (const tab of Object.values(tabs)) tab.show?.(state);
}

async function follow(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    lines.filter(Boolean).forEach((line) => show(JSON.parse(line)));
  }
}

const { ended, again, refused, reopen } = element("notice").dataset;
let status;
try {
  const start = await get("start");
  setup.begin(start);
  const lastTab = sessionStorage.getItem("tab");
  const hasErrand = start.files.length > 0 && (lastTab ?? start.task) === start.task;
  openTab(hasErrand ? start.task : lastTab ?? "card");
  if (hasErrand) tabs[start.task].take(start.files.map((name, given) => ({ name, given })));
  await follow(await request("GET", "states"));
} catch (error) {
  status = error.status;
}
show(status === 403 ? { stage: "ended", title: refused, text: reopen } : { stage: "ended", title: ended, text: again });
for (const name in tabs) element(`${name}-tab`).hidden = name !== "card";
