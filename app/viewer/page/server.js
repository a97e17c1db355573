// Talking to belpic, and what the other scripts share. Text from elsewhere only ever becomes text.

export const element = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Fills a box, in the colour of a status: ok, failed or skipped. */
export function tell(box, text = "", status = "") {
  box.className = `box ${status}`;
  if (box.textContent !== text) box.textContent = text;
  return box;
}

/** A button that waits keeps the focus, which a disabled one would lose. */
export function onPress(button, action) {
  button.onclick = async () => {
    if (button.ariaDisabled === "true" || button.ariaBusy === "true") return;
    button.ariaBusy = true;
    try {
      await action();
    } finally {
      button.ariaBusy = false;
    }
  };
  return button;
}

export function onFiles(button, input, take) {
  button.onclick = () => input.click();
  input.onchange = () => {
    const files = [...input.files];
    input.value = "";
    if (files.length) take(files);
  };
}

// The secret leaves the address at once. It stays with this tab, so that a reload works.
function takeSecret() {
  if (location.hash.length > 1) {
    sessionStorage.clear();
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

/** Throws an error with a message for people, and the status if there was an answer. */
export async function request(method, route, parameters = {}, body = undefined) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  const response = await fetch(`page/${route}?${new URLSearchParams(given)}`, { method, headers, body }).catch(() => {
    throw new Error(element("notice").dataset.ended);
  });
  if (!response.ok) throw Object.assign(new Error((await response.json()).message), { status: response.status });
  return response;
}

export const get = async (route, parameters) => (await request("GET", route, parameters)).json();
export const post = async (route, parameters, body) => (await request("POST", route, parameters, body)).json();

/** A source is a File, or has the number `given` if it came from a file manager. */
export const openDocument = (source) =>
  source instanceof File ? post("document", { name: source.name }, source) : post("document", { given: source.given });
export const closeDocument = (opened) => opened && request("DELETE", "document", { id: opened.id }).catch(() => {});

export function save(name, contents, type) {
  const link = make("a", { download: name, href: URL.createObjectURL(new Blob([contents], { type })) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export async function saveDocument({ id, name }) {
  save(name, await (await request("GET", "document", { id })).blob(), "application/octet-stream");
}
