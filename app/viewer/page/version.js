// What one signer saw: beside the document as it is now, if anything came after the signature.

import { h } from "./dom.js";
import { downloadFrom } from "./files.js";
import { over, pageView } from "./pages.js";
import { actions, aside, box, button } from "./parts.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @import { PagePair, Version } from "./state.js" */

/**
 * The first that is further down than what is in view, or else the first of all.
 * @param {Element?} sheets
 */
function goToDifference(sheets, after = -Infinity) {
  if (!sheets) return;
  const margin = sheets.clientHeight / 4;
  const origin = sheets.getBoundingClientRect().top - sheets.scrollTop + margin;
  const stops = [...sheets.querySelectorAll(".mark")]
    .map((mark) =>
      Math.min(
        Math.max(0, mark.getBoundingClientRect().top - origin),
        sheets.scrollHeight - sheets.clientHeight,
      ),
    )
    .sort((one, other) => one - other);
  sheets.scrollTop = stops.find((stop) => stop > after + 1) ?? stops[0] ?? 0;
}

/**
 * @param {Version} version
 * @param {PagePair} pair
 */
function pairView({ id, signedPages, pages }, { signedPage, page, marks }) {
  const marked = () => marks.map((area) => h("div", { class: "mark", style: over(area) }));
  return h(
    "div",
    { class: "pair" },
    h(
      "figure",
      {},
      h(
        "figcaption",
        {},
        signedPage ? tr("Page {} as it was signed", signedPage) : tr("This page was not signed."),
      ),
      signedPage > 0 && pageView({ id, side: "signed" }, signedPage, signedPages, ...marked()),
    ),
    h(
      "figure",
      {},
      h("figcaption", {}, page ? tr("Page {} now", page) : tr("This page was removed.")),
      page > 0 && pageView({ id, side: "now" }, page, pages, ...marked()),
    ),
  );
}

/** @param {Version} version */
function sheetsView(version) {
  const { id, pairs, signedPages } = version;
  if (signedPages.length === 0) return aside(tr("It cannot be shown here. Save it to open it."));
  return h(
    "div",
    {
      id: "sheets",
      tabindex: 0,
      role: "region",
      "aria-labelledby": "version-name",
      oncreate: goToDifference,
    },
    ...(pairs.length > 0
      ? pairs.map((pair) => pairView(version, pair))
      : signedPages.map((_, index) => pageView({ id, side: "signed" }, index + 1, signedPages))),
  );
}

/** @param {Version} version */
export function versionView(version) {
  const { id, number, name, isReady, problem, pairs } = version;
  const marks = pairs.flatMap((pair) => pair.marks).length;
  const next = () =>
    goToDifference(document.getElementById("sheets"), document.getElementById("sheets")?.scrollTop);
  return h(
    "section",
    { id: "version", key: id, "aria-busy": !isReady && !problem },
    h("h3", { id: "version-name" }, tr("What signature {} signed", number)),
    actions(
      marks > 1 && button(tr("Next difference"), next, { id: "version-next" }),
      isReady &&
        button(tr("Save the signed version"), () => downloadFrom(name, "document", { id }), {
          id: "version-save",
        }),
      button(tr("Close"), () => send("check/close"), { id: "version-close" }),
    ),
    pairs.length > 0 &&
      aside(marks > 0 ? tr("The differences are marked.") : tr("The change could not be marked on a page.")),
    isReady ? sheetsView(version) : box(problem ?? { text: tr("Opening the document..."), tone: "" }),
  );
}
