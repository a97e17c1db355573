// My card: the one in the reader, or a saved one in its place.

import { h } from "./dom.js";
import { download } from "./files.js";
import { actions, aside, button, fileChoice, notice } from "./parts.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @import { Card, CardSource, Certificate, State } from "./state.js" */

const openFile = () => fileChoice("card", tr("Open a .eid file"), {}, { accept: ".eid" });

const setupHint = () =>
  h(
    "div",
    { id: "setup-hint", class: "box skipped" },
    h("p", {}, tr("A browser on this computer cannot log in with the card yet.")),
    button(tr("Set up my browser"), () => send("settings/setup"), { id: "see-setup" }),
  );

/** @param {NonNullable<CardSource["file"]>} file */
const fileBanner = ({ name, leftOut, hidesCard }) =>
  h(
    "div",
    { id: "card-file", class: "box" },
    h("p", {}, tr("This is the file {}, and not a card in the reader.", name)),
    leftOut && h("p", {}, tr("One card is shown at a time, so these were not opened: {}", leftOut)),
    button(hidesCard ? tr("Show the card in the reader") : tr("Close the file"), () => send("card/close"), {
      id: "close-eid",
      class: "main",
    }),
  );

/** @param {Card & CardSource} card */
function cardActions({ fileName, eid, json, photo, mayAskOnline, isAsking }) {
  const jpeg = () => Uint8Array.from(atob(photo), (byte) => byte.charCodeAt(0));
  return actions(
    button(isAsking ? tr("Asking the issuer...") : tr("Check online"), () => send("card/online"), {
      id: "online",
      isOff: isAsking || !mayAskOnline,
    }),
    button(tr("Print"), () => print(), { id: "print" }),
    button(tr("Save as .eid"), () => download(`${fileName}.eid`, eid, "application/x-eid"), {
      id: "save-eid",
    }),
    button(tr("Save as JSON"), () => download(`${fileName}.json`, json, "application/json"), {
      id: "save-json",
    }),
    photo &&
      button(tr("Save the photo"), () => download(`${fileName}.jpg`, jpeg(), "image/jpeg"), {
        id: "save-photo",
      }),
    openFile(),
  );
}

/** @param {Certificate} certificate */
function certificateView({ purpose, summary, rows = [], pem }) {
  const heading = [h("span", { class: "faint" }, purpose), h("span", {}, summary)];
  if (!pem) return h("p", { class: "damaged" }, ...heading);
  return h(
    "details",
    {},
    h("summary", {}, ...heading),
    h("table", {}, ...rows.map(([name, value]) => h("tr", {}, h("th", {}, name), h("td", {}, value)))),
    button(tr("Save the certificate"), () => download(`${purpose}.pem`, pem, "application/x-pem-file")),
  );
}

/** @param {Card & CardSource} card */
function cardView(card) {
  // Sites that take the official viewer's drop read a file if there is one, and otherwise the text.
  const ondragstart = (/** @type {DragEvent & { target: Element }} */ { target, dataTransfer }) => {
    if (target.id !== "photo") return;
    dataTransfer?.items.clear();
    dataTransfer?.setData("text/plain", card.eid);
  };
  return [
    cardActions(card),
    h("article", { id: "card", innerHTML: card.html, ondragstart }),
    card.certificates.length > 0 &&
      h(
        "section",
        { id: "certificates" },
        h("h2", {}, tr("Certificates")),
        ...card.certificates.map(certificateView),
      ),
    card.photo &&
      aside(
        tr("A site that takes a card from the official viewer takes this one too: drag the photo onto it."),
      ),
  ];
}

/** @param {State} state */
export const cardScreen = ({ card, settings }) => [
  settings.needsSetup && setupHint(),
  card.file && fileBanner(card.file),
  ...(card.stage === "card" ? cardView(card) : [notice(card), actions(openFile())]),
];
