// Setting up the browsers, what is wrong if anything is, and the choices that are remembered.

import { h } from "./dom.js";
import { lastingSwitch, serviceChoice } from "./lasting.js";
import { actions, box, button, list, readerChoice, tick } from "./parts.js";
import { send } from "./server.js";
import { trustSettings } from "./trust.js";
import { tr } from "./words.js";

/** @type {[string, string][]} */
const languages = [
  ["nl", "Nederlands"],
  ["fr", "Français"],
  ["de", "Deutsch"],
  ["en", "English"],
];

/** @param {string} question */
const consent = (question) =>
  h(
    "div",
    { id: "setup-consent", class: "box skipped" },
    h("p", { tabindex: -1, oncreate: (/** @type {HTMLElement} */ element) => element.focus() }, question),
    actions(
      button(tr("Set these up too"), () => send("settings/agree"), { id: "setup-yes" }),
      button(tr("Not now"), () => send("settings/decline"), { id: "setup-no" }),
    ),
  );

/** @param {import("./state.js").State} state */
export function settingsScreen({ language, readers, settings, trust, lasting }) {
  return [
    h("h1", {}, tr("Settings")),
    h("h2", {}, tr("Logging in to websites")),
    box(settings.diagnosis, { id: "diagnosis", role: "status" }),
    actions(
      button(tr("Set up my browser"), () => send("settings/setup"), {
        id: "setup-go",
        class: "main",
        isOff: settings.isSettingUp,
        takesFocus: true,
      }),
      button(tr("Check again"), () => send("settings/diagnose"), { id: "diagnose" }),
    ),
    settings.question && consent(settings.question),
    h(
      "div",
      { id: "setup-lines", "aria-live": "polite" },
      ...settings.setupLines.map((line) => (line.tone ? box(line) : h("p", {}, line.text))),
    ),
    h("h2", {}, tr("Signing")),
    lastingSwitch(lasting),
    serviceChoice(lasting),
    ...trustSettings(trust),
    h("h2", {}, tr("This page")),
    h(
      "label",
      {},
      tr("Language"),
      list(languages, language, (language) => send("settings/choose", { language }), { id: "language" }),
    ),
    readerChoice(readers, "reader"),
    tick(
      tr("Always check online whether a card or a certificate was revoked"),
      settings.isOnline,
      (online) => send("settings/choose", { online }),
      "always-online",
    ),
    box(settings.problem, { id: "choices-outcome", role: "alert" }),
  ];
}
