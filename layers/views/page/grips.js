// The gaps between the panes can be dragged, or moved by the arrow keys.
"use strict";

/** @param {HTMLElement} grip it lies in a track of its own, between the two that it moves */
function tracksAround(grip) {
  const isUpright = grip.offsetHeight > grip.offsetWidth;
  const property = `grid-template-${isUpright ? "columns" : "rows"}`;
  const sizes = getComputedStyle(part("panes")).getPropertyValue(property).split(" ")
    .map(parseFloat);
  const { gridColumnStart, gridRowStart } = getComputedStyle(grip);
  const at = Number(isUpright ? gridColumnStart : gridRowStart) - 1;
  grip.ariaOrientation = isUpright ? "vertical" : "horizontal";
  grip.ariaValueNow = String(Math.round(100 * sizes[at - 1] / (sizes[at - 1] + sizes[at + 1])));
  return { isUpright, property, sizes, at };
}

/** @param {HTMLElement} grip @param {number} right @param {number} down in pixels */
function moveGrip(grip, right, down) {
  const { isUpright, property, sizes, at } = tracksAround(grip);
  const spare = (/** @type {number} */ size) => Math.max(0, size - 60);
  const by = Math.max(-spare(sizes[at - 1]),
    Math.min(isUpright ? right : down, spare(sizes[at + 1])));
  sizes[at - 1] += by;
  sizes[at + 1] -= by;
  part("panes").style.setProperty(property,
    sizes.map((size, i) => i % 2 ? `${size}px` : `minmax(0, ${size}fr)`).join(" "));
  tracksAround(grip);
}

function wireGrips() {
  /** @type {Record<string, Point>} */
  const ways = { ArrowLeft: [-30, 0], ArrowRight: [30, 0], ArrowUp: [0, -30], ArrowDown: [0, 30] };
  for (const grip of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".grip"))) {
    grip.addEventListener("focus", () => tracksAround(grip));
    grip.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      grip.setPointerCapture(event.pointerId);
    });
    grip.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
      if (!grip.hasPointerCapture(pointerId)) return;
      const { x, y, width, height } = grip.getBoundingClientRect();
      moveGrip(grip, clientX - x - width / 2, clientY - y - height / 2);
    });
    grip.addEventListener("keydown", (event) => {
      if (!ways[event.key]) return;
      event.preventDefault();
      moveGrip(grip, ...ways[event.key]);
    });
  }
  // The sizes of one arrangement of the panes are no use to another.
  let arrangement = "";
  new ResizeObserver(() => {
    const now = getComputedStyle(part("panes")).getPropertyValue("--arrangement");
    if (now !== arrangement) part("panes").removeAttribute("style");
    arrangement = now;
  }).observe(part("panes"));
}
