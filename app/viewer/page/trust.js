// Whom belpic believes about documents: the EU's lists, and the user's own issuers.

import { h } from "./dom.js";
import { actions, aside, box, button, tick, uploadButton } from "./parts.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @import { Issuer, Trust } from "./state.js" */

/** @param {Trust} trust */
export const getListsButton = ({ progress }) =>
  button(tr("Get the EU's lists"), () => send("trust/update"), {
    key: "lists",
    class: "get-lists",
    isOff: Boolean(progress),
  });

/** @param {Trust} trust */
export const trustNews = ({ progress, troubles }) =>
  h("div", { id: "trust-news", "aria-live": "polite" }, box(progress), ...troubles.map((note) => box(note)));

/** @param {Issuer} issuer */
const issuerView = ({ name, fingerprint, purposes, isForEveryone }) =>
  h(
    "li",
    { key: `${fingerprint} ${isForEveryone}` },
    h("p", {}, h("strong", {}, name), " ", isForEveryone ? tr("{}, for every user", purposes) : purposes),
    aside(`SHA-256 ${fingerprint}`),
    !isForEveryone &&
      button(tr("Remove"), () => send("trust/remove", { fingerprint }), { class: "distrust" }),
  );

/** @param {Trust} trust */
export const trustSettings = (trust) => [
  h("h2", {}, tr("Whom to believe about documents")),
  aside(
    tr(
      "Each EU country publishes a list of the issuers that it supervises. Getting them takes about 30 MB, and tells nobody which documents you check.",
    ),
  ),
  box(trust.lists, { id: "lists" }),
  ...trust.problems.map((note) => box(note)),
  actions(
    getListsButton(trust),
    uploadButton(tr("Add an issuer of my own"), "trust/add", {
      id: "issuer",
      accept: ".pem,.crt,.cer,.der,.p7b",
      mostBytes: 2 ** 20,
    }),
  ),
  trustNews(trust),
  tick(
    tr("Keep the lists fresh: get them each week"),
    trust.keepsFresh,
    (freshLists) => send("settings/choose", { freshLists }),
    "fresh-lists",
  ),
  aside(
    tr(
      "Add an issuer only if you got its certificate from the issuer itself: everything that it vouches for will be believed.",
    ),
  ),
  h("ul", { id: "own-issuers" }, ...trust.own.map(issuerView)),
];
