// Setting up the browsers, what is wrong if anything is, and the choices that are remembered.

import { element, get, make, onPress, post, tell } from "./server.js";

let chosenReader = "";
let known = {};

export function begin({ language, reader, online, choicesProblem }) {
  chosenReader = reader;
  element("language").value = language;
  element("always-online").checked = online;
  tell(element("choices-outcome"), choicesProblem, "skipped");
  hintAtSetup();
}

const hintAtSetup = () => get("setup").then(({ isNeeded }) => (element("setup-hint").hidden = !isNeeded), () => {});

async function diagnose() {
  const box = element("diagnosis");
  tell(box, box.dataset.busy);
  const { text, remedy } = await post("doctor").catch((error) => ({ text: error.message, remedy: " " }));
  tell(box, remedy ? `${text}\n${remedy}` : text, remedy ? "failed" : "ok");
}
export const enter = diagnose;
onPress(element("diagnose"), diagnose);

export function show(state) {
  const readers = state.readers ?? [];
  element("other-cards").textContent = state.otherCards ?? "";
  element("readers").hidden = !state.otherCards && !(readers.length > 1 && readers.includes(chosenReader));
  if (String(readers) !== String(known.readers)) {
    for (const list of [element("reader"), element("reader-now")]) {
      list.replaceChildren(new Option(element("reader").dataset.any, ""), ...readers.map((name) => new Option(name, name)));
      list.value = readers.includes(chosenReader) ? chosenReader : "";
    }
  }
  if (!element("setup-tab").hidden && state.stage !== known.stage && state.stage !== "reading") diagnose();
  known = { readers, stage: state.stage };
}

async function setUp(sandboxes) {
  const { lines, errors, question } = await post("setup", { sandboxes }).catch((error) => ({ lines: [], errors: [error.message] }));
  element("setup-lines").replaceChildren(
    ...errors.map((text) => tell(make("p"), text, "failed")), ...lines.map((text) => make("p", {}, text)));
  element("setup-question").textContent = question ?? "";
  element("setup-consent").hidden = !question;
  element(question ? "setup-question" : "setup-go").focus();
  hintAtSetup();
  await diagnose();
}
element("see-setup").onclick = () => {
  element("to-setup").click();
  setUp();
};
onPress(element("setup-go"), () => setUp());
onPress(element("setup-yes"), () => setUp(true));
element("setup-no").onclick = () => {
  element("setup-consent").hidden = true;
  element("setup-go").focus();
};

const choose = (choice) => post("choices", choice).then(
  () => tell(element("choices-outcome")), (error) => tell(element("choices-outcome"), error.message, "failed"));

element("language").onchange = ({ target }) => choose({ language: target.value }).then(() => location.reload());
element("always-online").onchange = ({ target }) => choose({ online: target.checked });
element("reader").onchange = element("reader-now").onchange = ({ target }) => {
  chosenReader = element("reader").value = element("reader-now").value = target.value;
  choose({ reader: chosenReader });
};
