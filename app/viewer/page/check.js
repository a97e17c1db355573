// Check a document: a verdict for each file, and a summary of them all.

import { h } from "./dom.js";
import { downloadFrom } from "./files.js";
import { serviceChoice } from "./lasting.js";
import { actions, aside, box, button, dropZone, passwordPrompt } from "./parts.js";
import { resultView } from "./result.js";
import { send } from "./server.js";
import { getListsButton, trustNews } from "./trust.js";
import { versionView } from "./version.js";
import { tr } from "./words.js";

/** @import { Check, Signature, State, Verdict } from "./state.js" */

const checking = () => box({ text: tr("Checking..."), tone: "" }, { "data-busy": true });

/**
 * The worst come first, and each leads to its first file.
 * @param {Check[]} checks
 */
function summary(checks) {
  const pending = checks.filter(({ verdict }) => !verdict).length;
  const tallies = ["invalid", "undecided", "unreadable", "valid"].map((kind) => {
    const those = checks.filter(({ verdict }) => verdict?.kind === kind);
    const go = () => document.getElementById(`check-${those[0].id}`)?.focus();
    return (
      those.length > 0 &&
      button(`${those[0].verdict?.word} (${those.length})`, go, {
        key: kind,
        class: `tally ${kind}`,
      })
    );
  });
  return h(
    "div",
    { id: "summary", class: "actions", role: "status" },
    ...tallies,
    pending > 0 && h("span", {}, tr("Still to check: {}", pending)),
  );
}

/**
 * @param {Check} check
 * @param {Signature} signature
 * @param {number} number
 */
function signatureView({ id, version }, { heading, lines, isIntact, hasChanges }, number) {
  const label = hasChanges ? tr("Compare with what was signed") : tr("Show what was signed");
  const open = () =>
    send("check/version", { id, number }).then(() => document.getElementById("version")?.scrollIntoView());
  return h(
    "li",
    {},
    h("h3", {}, heading),
    ...lines.map(({ text, tone }) => h("p", { class: tone }, text)),
    isIntact && button(label, open, { class: "version", "aria-expanded": version?.number === number }),
  );
}

/**
 * @param {Check} check
 * @param {Verdict} verdict
 * @param {State} state
 */
function verdictView(check, verdict, { trust, lasting, sign }) {
  const { kind, word, sentence, advice, problems, signatures } = verdict;
  const { id, name, pair, preserving } = check;
  const saveReport = () =>
    downloadFrom(tr("{} - report.html", name.split("/").at(-1) ?? ""), "report", { id });
  return [
    h("p", { key: "verdict", class: `verdict ${kind}` }, h("strong", {}, word), " ", sentence),
    advice && h("p", { key: "advice" }, advice),
    pair && aside(pair),
    ...problems.map((note) => box(note)),
    verdict.needsPassword && passwordPrompt((value) => send("check/password", { id, value })),
    h(
      "ol",
      { class: "signatures" },
      ...signatures.map((signature, index) => signatureView(check, signature, index + 1)),
    ),
    !preserving.result && verdict.preservingAdvice && aside(verdict.preservingAdvice),
    kind !== "unreadable" &&
      actions(
        verdict.mayGetLists && getListsButton(trust),
        verdict.mayAskOnline &&
          button(tr("Check online"), () => send("check/online", { id }), { key: "online", class: "online" }),
        verdict.isUnsigned &&
          button(tr("Sign it myself"), () => send("check/sign", { id }), { key: "sign", class: "sign" }),
        verdict.mayPreserve &&
          button(tr("Preserve"), () => send("check/preserve", { id }), {
            key: "preserve",
            class: "preserve",
            isOff: preserving.isBusy,
          }),
        button(tr("Save a report"), saveReport, { class: "report" }),
      ),
    preserving.isBusy && box({ text: tr("Making it last..."), tone: "" }, { key: "busy", "data-busy": true }),
    box(preserving.problem, { key: "problem" }),
    preserving.problem && serviceChoice(lasting),
    preserving.result && resultView(preserving.result, sign.folder),
    check.version && versionView(check.version),
  ];
}

/**
 * @param {Check} check
 * @param {State} state
 */
const checkView = (check, state) =>
  h(
    "section",
    { id: `check-${check.id}`, class: "check", tabindex: -1 },
    h("h2", {}, check.name),
    ...(check.verdict ? verdictView(check, check.verdict, state) : [checking()]),
  );

/** @param {State} state */
export function checkScreen(state) {
  const { checks, isMatching } = state.check;
  const isDone = !isMatching && checks.every(({ verdict }) => verdict);
  return [
    h("h1", {}, tr("Check a document")),
    dropZone("check", tr("Or drop a signed PDF here, or a .p7s signature with its file. You need no card.")),
    checks.length > 0 && trustNews(state.trust),
    isMatching && checking(),
    checks.length > 1 && summary(checks),
    checks.length > 0 &&
      actions(
        checks.length > 1 &&
          button(tr("Save a report of all"), () => downloadFrom(tr("report.html"), "report", {}), {
            id: "report-all",
            isOff: !isDone,
          }),
        button(tr("Clear the list"), () => send("check/clear"), { id: "check-clear" }),
      ),
    h(
      "div",
      { id: "verdicts", "aria-live": checks.length > 1 ? "off" : "polite" },
      ...checks.map((check) => checkView(check, state)),
    ),
  ];
}
