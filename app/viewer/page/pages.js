// A document's pages, as belpic draws them. Each is fetched when it comes near the screen.

import { h } from "./dom.js";
import { Refusal, request } from "./server.js";
import { tr } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Query } from "./server.js" */
/** @import { Area, PageSize } from "./state.js" */

/** @type {WeakMap<Element, Query>} */
const sources = new WeakMap();
/** @type {Set<HTMLImageElement>} */
const near = new Set();
let queue = Promise.resolve();

// One at a time, and only if it is still near: a long scroll passes many.
async function drawNext() {
  const [image] = near;
  if (!near.delete(image) || !image.isConnected) return;
  watcher.unobserve(image);
  try {
    const picture = await (await request("picture", sources.get(image))).blob();
    image.onload = () => URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(picture);
  } catch (error) {
    if (error instanceof Refusal) image.alt = error.message;
  }
}

const watcher = new IntersectionObserver(
  (changes) => {
    for (const { target, isIntersecting } of changes) {
      near[isIntersecting ? "add" : "delete"](/** @type {HTMLImageElement} */ (target));
      if (!target.isConnected) watcher.unobserve(target);
      queue = queue.then(drawNext);
    }
  },
  { rootMargin: "100%" },
);

/**
 * @param {Query} source Names the document.
 * @param {number} page From 1.
 * @param {PageSize[]} sizes Of all its pages.
 * @param {...Child} overlays
 */
export function pageView(source, page, sizes, ...overlays) {
  const [width, height] = sizes[page - 1];
  const oncreate = (/** @type {Element} */ image) => {
    sources.set(image, { ...source, page });
    watcher.observe(image);
  };
  return h(
    "div",
    { class: "page", "data-number": page, style: { aspectRatio: `${width || 595} / ${height || 842}` } },
    h("img", { key: JSON.stringify([source, page]), alt: tr("Page {}", page), draggable: "false", oncreate }),
    ...overlays,
  );
}

/**
 * The style that puts an overlay over that part of its page.
 * @param {Area} area
 */
export const over = (area) =>
  Object.fromEntries(Object.entries(area).map(([side, part]) => [side, `${100 * part}%`]));
