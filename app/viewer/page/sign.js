// Signing, one document at a time. After each change belpic says what it would do, and only such a
// plan can be signed.

import { closeDocument, element, get, make, onFiles, onPress, openDocument, post, saveDocument, tell } from "./server.js";
import { putOn, showPages } from "./pages.js";
import { instruction } from "./pin.js";
import { revealStamp, showStamp } from "./stamp.js";

const words = element("sign-panel").dataset;
const [where, pageNumber, reason, outcome, pages] =
  ["where", "page", "reason", "outcome", "pages"].map((name) => element(`sign-${name}`));

let card = {};
let waiting = [];
let job; // The document, its outline, the stamp's centre, the plan, and at last the result.
let timer;

const chosenField = () => job.outline.fields[where.value];

function wish() {
  const isStamped = where.value === "stamp";
  return !job.outline.isPdf ? { id: job.id } : {
    id: job.id,
    reason: reason.value || undefined,
    field: chosenField()?.name,
    page: isStamped ? pageNumber.value || 1 : undefined,
    ...(isStamped ? job.centre : {}),
  };
}

function render() {
  const isOpen = Boolean(job?.outline && !job.outline.refusal && !job.result);
  element("sign-drop").hidden = Boolean(job);
  element("sign-name").textContent = job?.result?.name ?? job?.name ?? "";
  element("sign-form").hidden = element("sign-go").hidden = !isOpen;
  element("sign-form").inert = pages.inert = Boolean(job?.isSigning);
  element("sign-options").hidden = !job?.outline?.isPdf;
  element("sign-apart").hidden = Boolean(job?.outline?.isPdf);
  element("sign-page-row").hidden = element("sign-move").hidden = where.value !== "stamp";
  element("sign-go").ariaDisabled = !job?.plan;
  element("sign-save").hidden = !job?.result || job.result.isBeside;
  const next = element("sign-next");
  next.hidden = !job || job.isSigning;
  next.textContent = waiting.length ? `${next.dataset.next} (${waiting.length})` : next.dataset.close;
}

function showPlan(plan, refusal) {
  job.plan = plan;
  const notices = refusal ? [[refusal, "failed"]] : plan.notices.map((notice) => [notice, "skipped"]);
  element("sign-notices").replaceChildren(...notices.map(([text, status]) => tell(make("p"), text, status)));
  element("sign-about").textContent = plan?.about ?? "";
  const isPlaced = job.shownFor === `${where.value} ${pageNumber.value}`;
  showStamp(plan?.stamp, plan?.lines, where.value === "stamp" ? moved : undefined);
  if (plan?.stamp && !isPlaced && job.hasChosen) revealStamp();
  job.shownFor = plan?.stamp && `${where.value} ${pageNumber.value}`;
  render();
}

function replan(delay = 0) {
  if (!job?.outline || job.outline.refusal || job.result || job.isSigning) return;
  const mine = job;
  const turn = ++mine.turn;
  mine.plan = undefined;
  render();
  clearTimeout(timer);
  timer = setTimeout(async () => {
    if (job !== mine) return;
    const asked = wish();
    const [plan, refusal] = await post("plan", asked).then((answer) => [{ ...answer, asked }], (error) => [undefined, error.message]);
    if (job === mine && turn === mine.turn) showPlan(plan, refusal);
  }, delay);
}

function moved({ page, x, y }) {
  pageNumber.value = page;
  job.centre = { x, y };
  job.shownFor = `stamp ${page}`;
  replan(250);
}

function chosen() {
  job.centre = undefined;
  job.hasChosen = true;
  const reasons = chosenField()?.reasons ?? [];
  element("sign-reasons").replaceChildren(...reasons.map((value) => make("option", { value })));
  replan();
}

function offerPlaces({ takesStamp, fields }) {
  where.replaceChildren(
    ...(takesStamp ? [new Option(where.dataset.stamp, "stamp")] : []),
    ...fields.map(({ label }, index) => new Option(`${where.dataset.field} ${label}`, index)),
    new Option(where.dataset.invisible, "invisible"));
  fields.forEach(({ label, place }, index) => {
    if (!place) return;
    const box = make("button", { className: "field", tabIndex: -1 }, label);
    box.onclick = () => {
      where.value = index;
      chosen();
    };
    putOn(pages, box, place);
  });
}

async function openNext() {
  [job, job?.result].forEach((opened) => opened?.id && closeDocument(opened));
  const source = waiting.shift();
  const mine = (job = source && { name: source.name, turn: 0 });
  showStamp();
  showPages(pages);
  element("sign-notices").replaceChildren();
  element("sign-about").textContent = "";
  tell(outcome, job && words.opening);
  render();
  element(job ? "sign-name" : "sign-choose").focus();
  if (!job) return;
  try {
    Object.assign(mine, await openDocument(source));
    const outline = await get("outline", { id: mine.id });
    if (job !== mine) return;
    job.outline = outline;
    showPages(pages, job.id, outline.pages);
    offerPlaces(outline);
    pageNumber.max = pageNumber.value = outline.pages.length;
    tell(outcome, outline.refusal ?? "", "failed");
    render();
    chosen();
    job.hasChosen = false; // A document is read from its top.
  } catch (error) {
    if (job === mine) tell(outcome, error.message, "failed");
  }
}

const isUnsaved = () => Boolean(job?.result && !job.result.isSaved);
const mayLeave = () => !job?.isSigning && (!isUnsaved() || confirm(words.unsaved));
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());

export function take(sources) {
  if (!mayLeave()) return;
  waiting = sources;
  openNext();
}

export function show(state) {
  const isOther = state.visit !== card.visit || state.stage !== card.stage || state.tries !== card.tries;
  card = state;
  if (isOther) replan();
}

onFiles(element("sign-choose"), element("sign-files"), take);
element("sign-find").onclick = () => element("stamp").focus();
where.onchange = pageNumber.oninput = chosen;
reason.oninput = () => replan(300);
element("sign-next").onclick = () => mayLeave() && openNext();

onPress(element("sign-go"), async () => {
  job.isSigning = true;
  tell(outcome, instruction(), "skipped");
  render();
  try {
    const result = await post("sign", { ...job.plan.asked, visit: job.plan.visit });
    job.result = { ...result, isBeside: result.isSaved };
    showStamp();
    showPages(pages, result.id, job.outline.pages);
    tell(outcome, result.text, "ok");
  } catch (error) {
    tell(outcome, `${words.notSigned} ${error.message}`, "failed");
  }
  job.isSigning = false;
  render();
  job.result ? element(job.result.isBeside ? "sign-next" : "sign-save").focus() : replan();
});

onPress(element("sign-save"), () =>
  saveDocument(job.result).then(() => (job.result.isSaved = true), (error) => tell(outcome, error.message, "failed")));
