// Keeping a signature checkable for years: the switch, and the timestamp service that it needs.

import { h } from "./dom.js";
import { aside, list, onValue, tick } from "./parts.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @import { Lasting } from "./state.js" */

/** @param {Lasting} lasting */
export function serviceChoice({ address, isOwn, known }) {
  const choose = (/** @type {string} */ value) =>
    send("lasting/service", value === "own" ? { address: "", isOwn: true } : { address: value });
  return h(
    "div",
    { key: "service" },
    h(
      "label",
      {},
      tr("Timestamp service"),
      list([["", tr("Choose...")], ...known, ["own", tr("Another one")]], isOwn ? "own" : address, choose, {
        class: "service",
      }),
    ),
    isOwn &&
      h(
        "label",
        {},
        tr("Its address"),
        h("input", {
          class: "own-service",
          inputmode: "url",
          autocomplete: "off",
          maxlength: 500,
          placeholder: "https://",
          value: address,
          oninput: onValue((address) => send("lasting/service", { address, isOwn: true })),
        }),
      ),
    aside(tr("The service and the card's issuer are asked over the internet. Neither sees the document.")),
  );
}

/** @param {Lasting} lasting */
export const lastingSwitch = ({ isOn }) =>
  tick(tr("Keep it checkable for years"), isOn, (value) => send("lasting/switch", { value }), "lasting");
