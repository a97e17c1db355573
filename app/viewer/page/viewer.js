// Shows each state that the server sends. It keeps nothing of a card but the latest state.

const element = (id) => document.getElementById(id);

// The secret leaves the address at once. It stays with this tab, so that a reload works.
function takeSecret() {
  if (location.hash.length > 1) {
    sessionStorage.setItem("secret", location.hash.slice(1));
    history.replaceState(null, "", "/");
  }
}
takeSecret();
addEventListener("hashchange", () => {
  takeSecret();
  location.reload();
});
const headers = { Authorization: `Bearer ${sessionStorage.getItem("secret")}` };

let state = {};

function show(next) {
  state = next;
  const hasCard = state.stage === "card";
  document.body.dataset.stage = state.stage;
  element("notice").hidden = hasCard;
  element("notice-title").textContent = state.title ?? "";
  element("notice-text").textContent = state.text ?? "";
  const bar = document.querySelector("progress");
  bar.hidden = state.stage !== "reading";
  bar.value = bar.hidden ? 0 : Math.max(bar.value, state.progress);

  // The server has escaped all that came from the card, as it does for `belpic read --html`.
  element("card").innerHTML = state.html ?? "";
  element("actions").hidden = !hasCard;
  element("hint").hidden = element("save-photo").hidden = !element("photo");
  element("online").ariaDisabled = !state.mayAskOnline;

  const news = hasCard
    ? `${document.querySelector("#card h1").textContent}. ${element("verdict").textContent}`
    : state.title;
  if (element("announcement").textContent !== news) element("announcement").textContent = news;
}

function save(extension, contents, type) {
  const link = document.createElement("a");
  link.download = `${state.fileName}.${extension}`;
  link.href = URL.createObjectURL(new Blob([contents], { type }));
  link.click();
  URL.revokeObjectURL(link.href);
}

element("print").onclick = () => print();
element("save-eid").onclick = () => save("eid", state.eid, "application/x-eid");
element("save-json").onclick = () => save("json", state.json, "application/json");
element("save-photo").onclick = () => {
  const jpeg = atob(element("photo").src.split(",")[1]);
  save("jpg", Uint8Array.from(jpeg, (byte) => byte.charCodeAt(0)), "image/jpeg");
};

element("online").onclick = async ({ currentTarget: button }) => {
  if (button.ariaDisabled === "true") return;
  const label = button.textContent;
  button.ariaDisabled = true;
  button.textContent = button.dataset.busy;
  try {
    await fetch("page/online", { method: "POST", headers });
  } finally {
    button.textContent = label;
  }
};

// Sites that take the official viewer's drop read a file if there is one, and otherwise the text.
element("card").addEventListener("dragstart", ({ target, dataTransfer }) => {
  if (target.id !== "photo") return;
  dataTransfer.items.clear();
  dataTransfer.setData("text/plain", state.eid);
});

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
const response = await fetch("page/states", { headers }).catch(() => null);
if (response?.status === 403) {
  show({ stage: "ended", title: refused, text: reopen });
} else {
  await follow(response).catch(() => {});
  show({ stage: "ended", title: ended, text: again });
}
