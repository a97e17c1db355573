// Sign: one document at a time, the others waiting, and the results until they are safe.

import { h } from "./dom.js";
import { lastingSwitch, serviceChoice } from "./lasting.js";
import { over, pageView } from "./pages.js";
import {
  actions,
  aside,
  box,
  button,
  dropZone,
  list,
  onValue,
  passwordPrompt,
  uploadButton,
} from "./parts.js";
import { resultView } from "./result.js";
import { send } from "./server.js";
import { revealStamp, stampView } from "./stamp.js";
import { tr } from "./words.js";

/** @import { Form, OpenDocument, State } from "./state.js" */

/**
 * @param {number} id
 * @param {Form} form
 */
function placeChoice(id, { where, takesStamp, fields }) {
  /** @type {[string, string][]} */
  const choices = fields.map(({ label }, index) => [String(index), tr("The field {}", label)]);
  if (!where) choices.unshift(["", tr("Choose...")]);
  if (takesStamp) choices.push(["stamp", tr("A stamp that I place")]);
  choices.push(["invisible", tr("Invisible: no stamp")]);
  return h(
    "label",
    {},
    tr("Where"),
    list(choices, where, (value) => send("sign/where", { id, value }), { id: "sign-where" }),
  );
}

/**
 * @param {number} id
 * @param {Form} form
 * @param {State["sign"]} sign
 */
const stampChoices = (id, { role }, { picture, pictureProblem }) =>
  h(
    "div",
    { key: "stamp" },
    h(
      "label",
      {},
      tr("Capacity, such as director (optional)"),
      h("input", {
        id: "sign-role",
        maxlength: 60,
        value: role,
        oninput: onValue((value) => send("sign/role", { id, value })),
      }),
    ),
    picture
      ? button(tr("Remove my handwritten signature"), () => send("handwriting/remove"), {
          id: "remove-handwriting",
        })
      : uploadButton(tr("Add my handwritten signature"), "handwriting/add", {
          id: "handwriting",
          accept: "image/png,image/jpeg",
          mostBytes: 2 ** 26 + 1,
        }),
    box(pictureProblem, { role: "alert" }),
  );

/**
 * @param {OpenDocument} open
 * @param {Form} form
 * @param {State} state
 */
function pdfChoices({ id, pages }, form, state) {
  const typing = (/** @type {string} */ event) => onValue((value) => send(event, { id, value }));
  const reasons = form.fields[Number(form.where || NaN)]?.reasons ?? [];
  return [
    placeChoice(id, form),
    form.where === "stamp" &&
      h(
        "label",
        { key: "page" },
        tr("Page (1 to {})", pages.length),
        h("input", {
          id: "sign-page",
          inputmode: "numeric",
          autocomplete: "off",
          value: form.page,
          oninput: typing("sign/page"),
        }),
      ),
    form.stamp &&
      h(
        "p",
        { id: "sign-move", class: "faint" },
        tr("Drag the stamp, or select it and use the arrow keys."),
        button(tr("Go to the stamp"), revealStamp, { id: "sign-find" }),
      ),
    h(
      "label",
      { key: "reason" },
      tr("Reason (optional)"),
      h("input", {
        id: "sign-reason",
        maxlength: 300,
        list: "sign-reasons",
        autocomplete: "off",
        value: form.reason,
        oninput: typing("sign/reason"),
      }),
    ),
    h("datalist", { id: "sign-reasons" }, ...reasons.map((value) => h("option", { value }))),
    form.where !== "invisible" && stampChoices(id, form, state.sign),
  ];
}

/**
 * @param {OpenDocument} open
 * @param {Form} form
 * @param {State} state
 */
const choices = (open, form, state) =>
  h(
    "div",
    { id: "sign-choices", inert: open.isSigning },
    h("p", { key: "about" }, form.about),
    h(
      "p",
      { id: "sign-binding" },
      tr("This signature is legally binding, and it shows your national number to whoever gets it."),
    ),
    ...(form.isPdf
      ? pdfChoices(open, form, state)
      : [
          aside(
            tr(
              "This is not a PDF, so it cannot be shown here. Its signature becomes a file of its own; send the two together.",
            ),
          ),
        ]),
    lastingSwitch(state.lasting),
    state.lasting.isOn && serviceChoice(state.lasting),
  );

/**
 * It stays in view, with whatever the signer must know before pressing Sign.
 * @param {OpenDocument} open
 * @param {State} state
 */
function footer({ id, shown, form, notes, activity, isSigning, isSigned }, { sign, pin }) {
  const hasMore = sign.waiting.length > 0;
  return h(
    "div",
    { id: "sign-footer" },
    h(
      "div",
      { id: "sign-notes", "aria-live": "polite" },
      isSigning && box(activity ?? pin.instruction, { id: "sign-instruction" }),
      ...notes.map((note) => box(note)),
      ...sign.results.filter((one) => one.id === shown).map((one) => resultView(one, sign.folder)),
    ),
    actions(
      // Enter in a field presses it too. belpic itself refuses what cannot be signed.
      form &&
        h(
          "button",
          {
            id: "sign-go",
            class: "main",
            "aria-disabled": !form.maySign || isSigning,
            "data-ready": form.isPreviewed,
          },
          tr("Sign"),
        ),
      button(hasMore ? tr("Next document") : tr("Close"), () => send("sign/next", { id }), {
        id: "sign-next",
        isOff: isSigning,
        takesFocus: isSigned,
      }),
      hasMore &&
        button(tr("Close all"), () => send("sign/stop", { id }), { id: "sign-stop", isOff: isSigning }),
    ),
  );
}

/**
 * @param {OpenDocument} open
 * @param {State} state
 */
function panel(open, state) {
  const { id, name, form } = open;
  const { waiting, results, folder } = state.sign;
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    if (form) send("sign/go", { id, visit: form.visit, warnings: form.warnings });
  };
  return h(
    "form",
    { id: "sign-panel", onsubmit },
    h(
      "div",
      { id: "sign-body" },
      h("h1", { id: "sign-name", tabindex: -1, "data-focus": !open.isSigned && !open.needsPassword }, name),
      waiting.length > 0 &&
        h(
          "details",
          { id: "sign-waiting" },
          h("summary", {}, tr("Waiting: {}", waiting.length)),
          h("ul", {}, ...waiting.map((one) => h("li", {}, one))),
        ),
      open.needsPassword && passwordPrompt((value) => send("sign/password", { id, value })),
      form && choices(open, form, state),
      ...results.filter((one) => one.id !== open.shown).map((one) => resultView(one, folder)),
    ),
    footer(open, state),
  );
}

/**
 * @param {OpenDocument} open
 * @param {number} page
 * @param {string} picture
 */
function overlays({ id, form }, page, picture) {
  if (!form) return [];
  // A form opens on its first field; any other document is read from its top.
  const first = form.fields.findIndex(({ place }) => place);
  const reveal = (/** @type {Element} */ field) => field.scrollIntoView({ block: "center" });
  const fields = form.fields.map(
    ({ label, place }, value) =>
      place?.page === page &&
      button(
        form.stamp && form.where === String(value) ? "" : label,
        () => send("sign/where", { id, value }),
        {
          key: value,
          class: "field",
          tabindex: -1,
          style: over(place.area),
          oncreate: value === first && reveal,
        },
      ),
  );
  return [...fields, form.stamp?.page === page && stampView(id, form, form.stamp, picture)];
}

/** @param {State} state */
export function signScreen(state) {
  const { open, results, folder, picture } = state.sign;
  if (!open) {
    return [
      h("h1", {}, tr("Sign a document")),
      ...results.map((result) => resultView(result, folder)),
      dropZone("sign", tr("Or drop them here. They stay on this computer.")),
    ];
  }
  return [
    h(
      "div",
      { key: open.id, class: "columns", oncreate: () => scrollTo(0, 0) },
      panel(open, state),
      h(
        "div",
        { id: "sign-pages", inert: open.isSigning },
        ...open.pages.map((_, index) =>
          pageView({ id: open.shown }, index + 1, open.pages, ...overlays(open, index + 1, picture)),
        ),
      ),
    ),
  ];
}
