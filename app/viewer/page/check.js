// The verdict on signed documents, and the version that each signer saw.

import { closeDocument, element, get, make, onFiles, onPress, openDocument, post, saveDocument, tell } from "./server.js";
import { showPages } from "./pages.js";

const words = element("verdicts").dataset;
let version;
let round = 0;

/** A document is open only while it is needed, so any number can be checked. */
async function withDocuments({ source, content }, work) {
  const opened = [];
  try {
    for (const one of [source, content].filter(Boolean)) opened.push(await openDocument(one));
    return await work({ id: opened[0].id, content: opened[1]?.id });
  } finally {
    opened.forEach(closeDocument);
  }
}

function closeVersion() {
  closeDocument(version);
  version = undefined;
  element("version").hidden = true;
}

async function showVersion(item, number) {
  closeVersion();
  version = await withDocuments(item, (ids) => post("version", { ...ids, number }));
  const heading = element("version-name");
  heading.textContent = `${heading.dataset.title}: ${version.name}`;
  showPages(element("version-pages"), version.id, (await get("outline", { id: version.id })).pages);
  element("version").hidden = false;
  heading.focus();
  heading.scrollIntoView();
}

function signatureView(item, { heading, lines, isIntact }, index) {
  const button = onPress(make("button", { className: "version", hidden: !isIntact }, words.version), () =>
    showVersion(item, index + 1).catch((error) => button.after(tell(make("p"), error.message, "failed"))));
  return make("li", {}, make("h3", {}, heading),
    ...lines.map(({ status, text }) => make("p", { className: status === "ok" ? "" : status }, text)), button);
}

async function judge(item, online) {
  const show = (...parts) => item.view.replaceChildren(make("h2", {}, item.source.name), ...parts);
  show(tell(make("p"), words.busy));
  try {
    const found = await withDocuments(item, (ids) => post("verdict", { ...ids, online }));
    const ask = make("button", { hidden: !found.mayAskOnline }, words.online);
    show(tell(make("p"), found.verdict, `verdict ${found.style}`), make("p", {}, found.advice),
      make("ol", {}, ...found.signatures.map((signature, index) => signatureView(item, signature, index))),
      onPress(ask, () => judge(item, true).then(() => item.view.focus())));
  } catch (error) {
    show(tell(make("p"), error.message, "failed"));
  }
}

export async function take(sources) {
  const mine = ++round;
  const isSignature = ({ name }) => /\.p7s$/i.test(name);
  const contentFor = (source) => !isSignature(source) ? undefined
    : sources.find(({ name }) => name === source.name.slice(0, -4)) ??
      (sources.length === 2 ? sources.find((other) => !isSignature(other)) : undefined);
  const items = sources.filter((source) => !sources.some((other) => contentFor(other) === source))
    .map((source) => ({ source, content: contentFor(source), view: make("section", { tabIndex: -1 }) }));
  closeVersion();
  element("verdicts").replaceChildren(...items.map(({ view }) => view));
  for (const item of items) if (mine === round) await judge(item);
}

onFiles(element("check-choose"), element("check-files"), take);
onPress(element("version-save"), () => saveDocument(version));
