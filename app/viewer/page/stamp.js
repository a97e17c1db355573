// The stamp's picture on a page, which a pointer or the arrow keys move.

import { element, make } from "./server.js";
import { putOn } from "./pages.js";

const stamp = element("stamp");
const holder = element("sign-pages");
let place;
let onMove; // Absent while it is fixed in a field.

export function showStamp(where, lines = [], moved = undefined) {
  [place, onMove] = [where, moved];
  stamp.hidden = !place;
  stamp.classList.toggle("movable", Boolean(onMove));
  stamp.tabIndex = onMove ? 0 : -1;
  stamp.replaceChildren(make("span", {}, lines.join("\n")));
  stamp.style.setProperty("--letters", Math.max(1, ...lines.map((line) => line.length)));
  place ? putOn(holder, stamp, place) : element("sign-tab").append(stamp);
}

export const revealStamp = () => stamp.scrollIntoView({ block: "nearest" });

function moveTo(page, left, top) {
  const within = (start, size) => Math.min(Math.max(start, 0), 1 - size);
  place = { ...place, page, left: within(left, place.width), top: within(top, place.height) };
  putOn(holder, stamp, place);
  onMove({ page, x: place.left + place.width / 2, y: place.top + place.height / 2 });
}

stamp.onkeydown = (event) => {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (!step || !onMove) return;
  event.preventDefault();
  const size = event.shiftKey ? 0.1 : 0.01;
  moveTo(place.page, place.left + step[0] * size, place.top + step[1] * size);
  revealStamp();
};

// The listeners are the window's, since the stamp changes its parent between pages.
stamp.onpointerdown = (down) => {
  if (!onMove) return;
  const grip = stamp.getBoundingClientRect();
  const drag = new AbortController();
  addEventListener("pointermove", ({ clientX, clientY }) => {
    const page = document.elementsFromPoint(clientX, clientY).find((one) => one.parentNode === holder) ?? stamp.parentNode;
    const box = page.getBoundingClientRect();
    if (onMove) {
      moveTo(Number(page.dataset.number), (clientX - down.clientX + grip.left - box.left) / box.width,
             (clientY - down.clientY + grip.top - box.top) / box.height);
    }
  }, drag);
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => drag.abort(), drag);
};
