// Testing and changing the PIN. A dialog or the pinpad asks for it; this page never sees one.

import { h } from "./dom.js";
import { actions, aside, box, button } from "./parts.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @param {import("./state.js").State} state */
export function pinScreen({ pin: { visit, tries, isPossible, instruction, outcome } }) {
  const isOff = Boolean(instruction);
  return [
    h("h1", {}, tr("PIN")),
    box(tries, { id: "pin-tries" }),
    isPossible &&
      actions(
        button(tr("Test my PIN"), () => send("pin/test", { visit }), { id: "pin-test", isOff }),
        button(tr("Change my PIN"), () => send("pin/change", { visit }), { id: "pin-change", isOff }),
      ),
    h(
      "div",
      { key: "news", role: "alert" },
      box(instruction, { id: "pin-instruction" }) ?? box(outcome, { id: "pin-outcome" }),
    ),
    aside(tr("A separate window or the reader's keypad asks for the PIN. Never type it in a web page.")),
    h("h2", {}, tr("Blocked or forgotten?")),
    h(
      "p",
      {},
      tr(
        "Three wrong PINs in a row block the card. Take it to your town hall, with the PUK code from the letter that came with it. If you lost that letter, ask for new codes there or at ibz.rrn.fgov.be. The card stays a valid identity document.",
      ),
    ),
  ];
}
