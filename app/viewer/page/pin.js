// Testing and changing the PIN. A dialog or the pinpad asks for it; this page never sees one.

import { element, onPress, post, tell } from "./server.js";

const words = element("pin-tries").dataset;
let card = {};

/** What to do while the PIN is asked for. */
export function instruction(onPinpad = words.pinpad) {
  return `${card.hasPinpad ? onPinpad : words.dialog} ${card.tries === 1 ? words.last : ""}`;
}

function tries() {
  if (!card.isLive) return [words.absent, ""];
  if (card.tries === null) return [words.unknown, ""];
  if (card.tries === 0) return [words.blocked, "failed"];
  return card.tries === 1 ? [words.last, "failed"] : [`${words.tries}${document.documentElement.lang === "fr" ? " :" : ":"} ${card.tries}`, card.tries < 3 ? "skipped" : "ok"];
}

export function show(state) {
  if (state.visit && state.visit !== card.visit) tell(element("pin-outcome"));
  card = state;
  tell(element("pin-tries"), ...tries());
  element("pin-actions").hidden = !card.isLive || card.tries === 0;
}

// Another program may have spent a try.
export const enter = () => post("pin/count").catch(() => {});
addEventListener("focus", () => element("pin-tab").hidden || enter());

for (const [job, onPinpad] of [["test", words.pinpad], ["change", words.pinpadChange]]) {
  onPress(element(`pin-${job}`), () => {
    const outcome = element("pin-outcome");
    tell(outcome, instruction(onPinpad), "skipped");
    return post(`pin/${job}`, { visit: card.visit })
      .then(({ text }) => tell(outcome, text, "ok"), (error) => tell(outcome, error.message, "failed"));
  });
}
