// The whole page, as a function of belpic's state. Nothing else is remembered here.

import { cardScreen } from "./card.js";
import { checkScreen } from "./check.js";
import { h, show } from "./dom.js";
import { takeDrop } from "./files.js";
import { box, button, notice, readerChoice } from "./parts.js";
import { pinScreen } from "./pin.js";
import { follow, Refusal, send } from "./server.js";
import { settingsScreen } from "./settings.js";
import { signScreen } from "./sign.js";
import { language, tr } from "./words.js";

/** @import { NoCard, State } from "./state.js" */

const screens = {
  card: { title: tr("My card"), view: cardScreen },
  sign: { title: tr("Sign"), view: signScreen },
  check: { title: tr("Check a document"), view: checkScreen },
  pin: { title: tr("PIN"), view: pinScreen },
  settings: { title: tr("Settings"), view: settingsScreen },
};

/** @param {State} state */
const hasUnsaved = ({ sign }) =>
  sign.results.some(({ isSaved, wasDownloaded }) => !isSaved && !wasDownloaded);

/** @param {State} state */
const navigation = (state) =>
  h(
    "nav",
    {},
    ...Object.entries(screens).map(([name, { title }]) =>
      button(
        name === "sign" && hasUnsaved(state) ? tr("{} (not saved)", title) : title,
        () => send("screen", { name }),
        { id: `to-${name}`, "aria-current": name === state.screen ? "page" : undefined },
      ),
    ),
  );

/** @param {State["readers"]} readers */
const readersView = (readers) =>
  (readers.otherCards || (readers.chosen && readers.all.length > 1)) &&
  h(
    "div",
    { id: "readers", class: "box skipped" },
    readers.otherCards && h("p", {}, readers.otherCards),
    readerChoice(readers, "reader-now"),
  );

/** @param {State["drops"][number]} drop */
const dropView = ({ name, arrived, count }) =>
  h(
    "div",
    { key: name, class: "arriving box" },
    h("p", {}, tr("Reading the files: {} of {}", arrived, count)),
    button(tr("Stop"), () => send("drop/end", { drop: name })),
  );

/** @param {State} state */
const page = (state) => [
  h(
    "p",
    { id: "announcement", role: "status" },
    state.card.stage === "card" ? `${state.card.title}. ${state.card.text}` : state.card.title,
  ),
  navigation(state),
  h("div", { key: "login", role: "alert" }, box(state.pin.login, { id: "login" })),
  box(state.settings.officeProblem, { id: "office-problem" }),
  readersView(state.readers),
  ...state.drops.map(dropView),
  h(
    "main",
    { key: state.screen, "data-screen": state.screen, "data-stage": state.card.stage },
    ...screens[state.screen].view(state),
  ),
];

/**
 * The focus of an element that went goes to its successor, or to where the screen says to go on.
 * @param {Element?} before
 */
function keepFocus(before) {
  if (!before || before === document.body || (before.isConnected && !before.closest("[inert]"))) return;
  const next =
    document.getElementById(before.id)?.closest(":not([inert] *)[id]") ??
    document.querySelector("[data-focus]");
  if (next instanceof HTMLElement) next.focus({ preventScroll: true });
}

/** @param {State} state */
function render(state) {
  if (state.language !== language) return location.reload();
  const focused = document.activeElement;
  show(document.body, page(state));
  keepFocus(focused);
  document.body.dataset.version = String(state.version);
  window.ondrop = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    takeDrop(event.dataTransfer, state.screen);
  };
}

// A file that is dropped anywhere must not make the browser leave the page.
for (const type of /** @type {const} */ (["dragover", "drop"])) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
}

// Another program may spend a try at any time, and the card tells nobody.
const countTries = () =>
  document.hidden || !document.querySelector("#pin-tries, #diagnosis") || send("pin/count");
setInterval(countTries, 2000);
addEventListener("focus", countTries);

document.documentElement.lang = language;
document.title = tr("Identity card");

/** @type {NoCard} */
let ending = {
  stage: "ended",
  title: tr("The viewer has stopped"),
  text: tr("Start it again to see a card."),
};
try {
  await follow(render);
} catch (error) {
  if (error instanceof Refusal) {
    ending = {
      ...ending,
      title: tr("This page cannot show the card"),
      text: tr("Open Identity card from the menu, or use the whole address that was shown when it started."),
    };
  }
}
show(document.body, [h("main", { key: "ended", "data-stage": "ended" }, notice(ending))]);
