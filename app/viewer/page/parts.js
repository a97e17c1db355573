// What the screens have in common.

import { h } from "./dom.js";
import { takeChosen } from "./files.js";
import { request, send } from "./server.js";
import { tr } from "./words.js";

/** @import { Child, View } from "./dom.js" */
/** @import { NoCard, Note, Screen, State } from "./state.js" */

/**
 * One that is off keeps the focus, which a disabled one would lose.
 * @param {string} label
 * @param {() => unknown} action
 * @param {View["settings"]} settings With `isOff`, and `takesFocus` if it is where to go on.
 */
export const button = (label, action, { isOff = false, takesFocus = false, ...settings } = {}) =>
  h(
    "button",
    {
      type: "button",
      "aria-disabled": isOff,
      "data-focus": takesFocus,
      onclick: () => isOff || action(),
      ...settings,
    },
    label,
  );

/** @param {...Child} buttons */
export const actions = (...buttons) => h("div", { class: "actions" }, ...buttons);

/**
 * @param {Note?} note
 * @param {View["settings"]} settings
 */
export const box = (note, settings = {}) =>
  note && h("p", { class: `box ${note.tone}`, ...settings }, note.text);

/** @param {string} text */
export const aside = (text) => h("p", { class: "faint" }, text);

/**
 * For an input or a list, whose value goes to belpic with each change.
 * @param {(value: string) => unknown} take
 */
export const onValue = (take) => (/** @type {{ target: HTMLInputElement }} */ event) =>
  take(event.target.value);

/**
 * @param {[value: string, label: string][]} choices
 * @param {string} value
 * @param {(value: string) => unknown} choose
 * @param {View["settings"]} settings
 */
export const list = (choices, value, choose, settings) =>
  h(
    "select",
    { value, onchange: onValue(choose), ...settings },
    ...choices.map(([value, label]) => h("option", { value }, label)),
  );

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} choose
 * @param {string} id
 */
export function tick(label, checked, choose, id) {
  const onchange = (/** @type {{ target: HTMLInputElement }} */ event) => choose(event.target.checked);
  return h("label", { key: id }, h("input", { id, type: "checkbox", checked, onchange }), " ", label);
}

/**
 * @param {State["readers"]} readers
 * @param {string} id
 */
export function readerChoice({ all, chosen }, id) {
  /** @type {[string, string][]} */
  const choices = all.map((name) => [name, name]);
  const choose = (/** @type {string} */ reader) => send("settings/choose", { reader });
  return h(
    "label",
    {},
    tr("Card reader"),
    list([["", tr("Any reader with a card")], ...choices], chosen, choose, { id }),
  );
}

/**
 * @param {Screen} screen
 * @param {string} label
 * @param {View["settings"]} settings Of the button.
 * @param {View["settings"]} wanted Of the files.
 */
export function fileChoice(screen, label, settings, wanted = { multiple: true }) {
  const onchange = (/** @type {{ target: HTMLInputElement }} */ event) => takeChosen(event.target, screen);
  return h(
    "span",
    { key: "files" },
    button(label, () => document.getElementById(`${screen}-files`)?.click(), {
      id: `${screen}-choose`,
      ...settings,
    }),
    h("input", { id: `${screen}-files`, type: "file", hidden: true, onchange, ...wanted }),
  );
}

/**
 * @param {Screen} screen
 * @param {string} text
 */
export const dropZone = (screen, text) =>
  h(
    "div",
    { id: "drop-zone", class: "drop" },
    fileChoice(screen, tr("Choose files"), { class: "main", takesFocus: true }),
    h("p", {}, text),
  );

/**
 * Fills the page where there is no card to show.
 * @param {NoCard} what
 */
export const notice = ({ title, text, progress, mayRetry }) =>
  h(
    "div",
    { id: "notice" },
    h("img", { src: "belpic.svg", alt: "", width: 128, height: 128 }),
    h("h1", {}, title),
    h("p", { id: "notice-text" }, text),
    progress !== undefined && h("progress", { "aria-labelledby": "notice-text", value: progress }),
    mayRetry && button(tr("Try again"), () => send("card/retry"), { id: "retry", class: "main" }),
  );

/** @param {(password: string) => unknown} take */
export function passwordPrompt(take) {
  const onsubmit = (/** @type {SubmitEvent & { target: HTMLFormElement }} */ event) => {
    event.preventDefault();
    event.stopPropagation();
    take(String(new FormData(event.target).get("password")));
  };
  return h(
    "form",
    { class: "password", onsubmit },
    h(
      "label",
      {},
      tr("The document's password (never your PIN)"),
      h("input", { name: "password", type: "password", autocomplete: "off", "data-focus": true }),
    ),
    h("button", { class: "main" }, tr("Open")),
  );
}

/**
 * A button that sends one small file to that route.
 * @param {string} label
 * @param {string} route
 * @param {{ id: string, accept: string, mostBytes: number }} wanted
 */
export function uploadButton(label, route, { id, accept, mostBytes }) {
  const onchange = async (/** @type {{ target: HTMLInputElement }} */ { target }) => {
    const [file] = target.files ?? [];
    // belpic says what is wrong with one that was cut short or could not be read.
    const body = await file
      ?.slice(0, mostBytes)
      .arrayBuffer()
      .catch(() => "");
    target.value = "";
    if (file) await request(route, { name: file.name }, { method: "POST", body: body || " " });
  };
  return h(
    "span",
    { key: id },
    button(label, () => document.getElementById(`${id}-file`)?.click(), { id: `add-${id}` }),
    h("input", { id: `${id}-file`, type: "file", hidden: true, accept, onchange }),
  );
}
