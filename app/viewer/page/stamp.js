// The stamp's picture on a page, which a pointer or the arrow keys move.

import { h } from "./dom.js";
import { over } from "./pages.js";
import { send } from "./server.js";
import { tr } from "./words.js";

/** @import { Form, Place } from "./state.js" */

/** @type {Record<string, [number, number] | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * It has been shifted on the screen. belpic hears where to, and its answer puts it there for good.
 * @param {HTMLElement} stamp
 * @param {number} id
 */
async function putDown(stamp, id) {
  const { left, top, width, height } = stamp.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const page = document.elementsFromPoint(x, y).find((one) => one.matches(".page")) ?? stamp.closest(".page");
  const paper = page?.getBoundingClientRect();
  const shift = stamp.style.translate;
  if (page && paper) {
    const number = page.getAttribute("data-number") ?? "";
    await send("sign/stamp", {
      id,
      page: number,
      x: (x - paper.left) / paper.width,
      y: (y - paper.top) / paper.height,
    });
  }
  if (stamp.style.translate === shift) stamp.style.translate = "";
}

/**
 * @param {PointerEvent & { currentTarget: HTMLElement }} down
 * @param {number} id
 */
function drag(down, id) {
  /** @type {HTMLElement} */
  const stamp = down.currentTarget;
  stamp.setPointerCapture(down.pointerId);
  stamp.onpointermove = ({ pageX, pageY }) => {
    stamp.style.translate = `${pageX - down.pageX}px ${pageY - down.pageY}px`;
  };
  stamp.onlostpointercapture = () => {
    stamp.onpointermove = null;
    if (stamp.style.translate) putDown(stamp, id);
  };
}

/**
 * From a field, one step takes it out of that field.
 * @param {KeyboardEvent & { currentTarget: HTMLElement }} event
 * @param {number} id
 * @param {boolean} isInField
 */
function nudge(event, id, isInField) {
  const stamp = event.currentTarget;
  const direction = arrows[event.key];
  const paper = stamp.parentElement?.getBoundingClientRect();
  if (!direction || !paper) return;
  event.preventDefault();
  const [size, part] = isInField ? [stamp.getBoundingClientRect(), 1] : [paper, event.shiftKey ? 0.1 : 0.01];
  const [across = 0, down = 0] = stamp.style.translate.split(" ").map((length) => parseFloat(length) || 0);
  stamp.style.translate = `${across + direction[0] * part * size.width}px ${down + direction[1] * part * size.height}px`;
  stamp.scrollIntoView({ block: "nearest" });
  putDown(stamp, id);
}

/**
 * @param {number} id Of the document.
 * @param {Form} form
 * @param {Place} place
 * @param {string} picture A PNG in Base64, or empty.
 */
export function stampView(id, { where, stampLines }, place, picture) {
  const letters = Math.max(1, ...stampLines.map((line) => line.length)) + (picture ? 28 : 0);
  return h(
    "div",
    {
      id: "stamp",
      tabindex: 0,
      role: "application",
      "aria-label": tr("Stamp"),
      "aria-describedby": "sign-move",
      style: over(place.area),
      onpointerdown: (/** @type {Parameters<typeof drag>[0]} */ event) => drag(event, id),
      onkeydown: (/** @type {Parameters<typeof nudge>[0]} */ event) => nudge(event, id, where !== "stamp"),
    },
    picture && h("img", { src: `data:image/png;base64,${picture}`, alt: "", draggable: "false" }),
    h(
      "span",
      { style: { fontSize: `min(${54 / stampLines.length}cqh, ${160 / letters}cqw)` } },
      stampLines.join("\n"),
    ),
  );
}

export const revealStamp = () => document.getElementById("stamp")?.focus();
