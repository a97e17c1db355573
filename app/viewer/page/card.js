// The card in the reader, or a .eid file in its place.

import { element, make, onFiles, onPress, post, request, save, tell } from "./server.js";

let live = {};
let opened; // The file, and its state.
let state = {};

function certificateView({ purpose, summary, rows, pem }) {
  const heading = [make("span", { className: "faint" }, purpose), make("span", {}, summary)];
  if (!pem) return make("p", { className: "unreadable" }, ...heading);
  const table = make("table", {}, ...rows.map(([name, value]) => make("tr", {}, make("th", {}, name), make("td", {}, value))));
  const button = make("button", {}, element("certificates").dataset.save);
  button.onclick = () => save(`${purpose}.pem`, pem, "application/x-pem-file");
  return make("details", {}, make("summary", {}, ...heading), table, button);
}

function render() {
  const before = state;
  state = opened?.state ?? live;
  const hasCard = state.stage === "card";
  element("notice").hidden = hasCard;
  element("notice-title").textContent = state.title ?? "";
  element("notice-text").textContent = state.text ?? "";
  element("retry").hidden = !state.mayRetry;
  const bar = document.querySelector("progress");
  bar.hidden = state.stage !== "reading";
  bar.value = bar.hidden ? 0 : Math.max(bar.value, state.progress);

  if (state.html !== before.html) {
    // The server has escaped all that came from the card, as it does for `belpic read --html`.
    element("card").innerHTML = state.html ?? "";
    element("certificates").lastChild.replaceChildren(...(state.certificates ?? []).map(certificateView));
  }
  element("certificates").hidden = !state.certificates?.length;
  for (const id of ["online", "print", "save-eid", "save-json"]) element(id).hidden = !hasCard;
  element("actions").classList.toggle("alone", !hasCard);
  element("close-eid").hidden = !opened;
  element("hint").hidden = element("save-photo").hidden = !element("photo");
  element("online").ariaDisabled = !state.mayAskOnline;

  const news = hasCard ? `${document.querySelector("#card h1").textContent}. ${element("verdict").textContent}` : state.title;
  if (element("announcement").textContent !== news) element("announcement").textContent = news;
}

export function show(next) {
  live = next;
  if (live.stage === "ended") opened = undefined;
  render();
}

async function openFile(file, online) {
  try {
    opened = { file, state: await post("eid", { online }, file) };
    tell(element("card-outcome"));
    render();
  } catch (error) {
    tell(element("card-outcome"), `${file.name}: ${error.message}`, "failed");
  }
}

export const take = ([file]) => openFile(file);
onFiles(element("open-eid"), element("eid-file"), take);
element("close-eid").onclick = () => {
  opened = undefined;
  render();
  element("open-eid").focus();
};

onPress(element("retry"), () => post("retry"));
element("print").onclick = () => print();
element("save-eid").onclick = () => save(`${state.fileName}.eid`, state.eid, "application/x-eid");
element("save-json").onclick = () => save(`${state.fileName}.json`, state.json, "application/json");
element("save-photo").onclick = () => {
  const jpeg = atob(element("photo").src.split(",")[1]);
  save(`${state.fileName}.jpg`, Uint8Array.from(jpeg, (byte) => byte.charCodeAt(0)), "image/jpeg");
};

onPress(element("online"), async () => {
  const button = element("online");
  const label = button.textContent;
  button.textContent = button.dataset.busy;
  await (opened ? openFile(opened.file, true) : request("POST", "online").catch(() => {}));
  button.textContent = label;
});

// Sites that take the official viewer's drop read a file if there is one, and otherwise the text.
element("card").addEventListener("dragstart", ({ target, dataTransfer }) => {
  if (target.id !== "photo") return;
  dataTransfer.items.clear();
  dataTransfer.setData("text/plain", state.eid);
});
