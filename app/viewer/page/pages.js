// A document's pages, as belpic draws them. Each is fetched when it comes near the screen.

import { element, make, request } from "./server.js";

const watchers = new Map();

async function draw(page, id, number) {
  try {
    const picture = await (await request("GET", "picture", { id, page: number })).blob();
    const image = page.querySelector("img");
    image.onload = () => URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(picture);
  } catch (error) {
    page.append(make("p", { className: "box failed" }, error.message));
  }
}

export function showPages(holder, id, sizes = []) {
  const { content, dataset } = element("page");
  const pages = sizes.map(([width, height], index) => {
    const page = content.firstChild.cloneNode(true);
    page.style.aspectRatio = `${width || 595} / ${height || 842}`;
    page.dataset.number = index + 1;
    page.firstChild.alt = `${dataset.label} ${index + 1}`;
    page.firstChild.draggable = false;
    return page;
  });
  holder.replaceChildren(...pages);

  // One at a time, and only if it is still near: a long scroll passes many.
  const near = new Set();
  let queue = Promise.resolve();
  const drawNext = async () => {
    const [page] = near;
    if (!near.delete(page) || !page.isConnected) return;
    watcher.unobserve(page);
    await draw(page, id, page.dataset.number);
  };
  const watcher = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) isIntersecting ? near.add(target) : near.delete(target);
    near.forEach(() => (queue = queue.then(drawNext)));
  }, { rootMargin: "100%" });
  watchers.get(holder)?.disconnect();
  watchers.set(holder, watcher);
  pages.forEach((page) => watcher.observe(page));
}

/** Puts an element over a part of a page. Its place is in fractions of that page. */
export function putOn(holder, overlay, place) {
  const page = holder.children[place.page - 1];
  if (overlay.parentNode !== page) page.append(overlay);
  for (const side of ["left", "top", "width", "height"]) overlay.style[side] = `${100 * place[side]}%`;
}
