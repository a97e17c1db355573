// A signed or preserved document, until it is safe.

import { h } from "./dom.js";
import { downloadFrom } from "./files.js";
import { actions, button } from "./parts.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @import { Result } from "./state.js" */

/**
 * @param {Result} result
 * @param {string} folder
 */
export function resultView({ id, name, note, durability, isSaved, wasDownloaded }, folder) {
  const handToBrowser = () =>
    downloadFrom(name, "document", { id }).then(() => send("result/downloaded", { id }));
  const isSure = () => wasDownloaded || confirm(tr("The signed document is not saved yet. Discard it?"));
  return h(
    "div",
    { key: id, class: `result box ${durability?.tone || note.tone}` },
    h("p", {}, note.text),
    durability && h("p", { class: `durability ${durability.tone}` }, durability.text),
    !isSaved &&
      actions(
        button(tr("Save in {}", folder), () => send("result/save", { id }), {
          class: "save main",
          takesFocus: true,
        }),
        button(tr("Download"), handToBrowser, { class: "download" }),
        button(
          wasDownloaded ? tr("Remove") : tr("Discard"),
          () => isSure() && send("result/forget", { id }),
          { class: "forget" },
        ),
      ),
  );
}
