// Draws the lists as boxes and arrows. An arrow keeps to the gaps of the grid, or goes straight
// through places that are empty, so it never crosses a box.
"use strict";

/** @typedef {[number, number]} Point */

const BOX = { width: 72, height: 30, next: 52, door: 34, across: 98, down: 76, left: 22, top: 34 };
const LEAST_SCALE = 0.8; // at which a cell's number can still be read
const NO_LISTS = "No lists just now. A binding is a cell too, and is drawn in its call.";
const NOT_KEPT = "The cells of so long a run are drawn only for its first steps.";

/**
 * @param {string} tag @param {Record<string, string | number>} attributes @param {Piece[]} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS(part("heap").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {Place} place @returns {Point} */
const corner = (place) => [BOX.left + place.column * BOX.across, BOX.top + place.row * BOX.down];

/** @param {Place[]} places the width and height of a picture that reaches them all */
const extent = (places) => places.map(corner).reduce(([width, height], [x, y]) =>
  [Math.max(width, x + BOX.across), Math.max(height, y + BOX.height + 30)], [1, 1]);

/** @param {Point[]} points @param {string} classes */
const arrow = (points, classes) =>
  shape("path", { class: `arrow ${classes}`, d: `M${points.map((p) => p.join(" ")).join("L")}` });

/** @param {Place} from @param {Place} to @param {number} lane @returns {Point[]} */
function routeNext(from, to, lane) {
  const [[x, y], [toX, toY], middle] = [corner(from), corner(to), BOX.height / 2];
  /** @type {Point} */
  const start = [x + (BOX.next + BOX.width) / 2, y + middle];
  const gap = x + BOX.width + 10 + lane;
  if (to.column === from.column + 1) {
    return [start, [gap, y + middle], [gap, toY + middle], [toX, toY + middle]];
  }
  const above = toY - 21 + lane;
  return [start, [gap, y + middle], [gap, above], [toX + BOX.door, above], [toX + BOX.door, toY]];
}

/**
 * @param {Place} from @param {Place} to @param {number} lane @param {Place[]} others
 * @returns {Point[]}
 */
function routeInside(from, to, lane, others) {
  const [[x, y], [toX, toY], middle] = [corner(from), corner(to), BOX.height / 2];
  /** @type {Point} */
  const start = [x + BOX.door, y + middle];
  const isClear = to.column === from.column && to.row > from.row &&
    !others.some((p) => p.column === from.column && p.row > from.row && p.row < to.row);
  if (isClear) return [start, [x + BOX.door, toY]];
  const [below, gap] = [y + BOX.height + 20 + lane, toX - 14 + lane];
  if (to.row === from.row + 1) {
    return [start, [x + BOX.door, below], [toX + BOX.door, below], [toX + BOX.door, toY]];
  }
  return [start, [x + BOX.door, below], [gap, below], [gap, toY + middle + 7],
    [toX, toY + middle + 7]];
}

class Boxes {
  /** @param {Words} words @param {Layout} layout @param {number} now */
  constructor(words, layout, now) {
    this.words = words;
    this.replay = words.replay;
    this.layout = layout;
    this.now = now;
    this.step = this.replay.steps[now];
    this.cells = layout.drawnAt(now);
    this.places = new Map(this.cells.map((cell) =>
      [cell.number, layout.places.get(cell.number) ?? { row: 0, column: 0 }]));
    // A step marks the first cell of its value, and the answer is marked whole.
    this.given = new Set([this.step.value]);
    for (const value of this.step.kind === "answer" ? this.given : []) {
      const cell = this.replay.cellOf(value);
      if (cell?.role === "list") this.given.add(cell.value).add(cell.next);
    }
  }

  /** @param {Cell} cell the far end of a long list comes on record later than it was made */
  isNew(cell) {
    return cell.born === this.now && !cell.isCode && !cell.isOld;
  }

  /** @param {Cell} cell what is written under it */
  tag(cell) {
    if (cell.died === this.now) return "freed";
    if (this.isNew(cell)) return "new";
    if (this.step.kind === "answer" && this.step.value === cell.number) return "the answer";
    const local = (this.step.top?.call.bindings ?? [])
      .filter((b) => b.value === cell.number && b.born <= this.now && this.now < b.died);
    const global = [...this.step.names].filter(([, value]) => value === cell.number);
    return [...local.map((binding) => binding.name), ...global.map(([name]) => name)].join(" ");
  }

  /** @param {Cell} cell @param {Place} place */
  box(cell, place) {
    const { width, height, next, door } = BOX;
    const owners = this.replay.owners(cell, this.now);
    const isList = typeof cell.value === "number";
    // A procedure is drawn among the calls, and its number tells it from another of the same code.
    const procedure = isList ? undefined : this.replay.cellOf(cell.value);
    const whole = this.words.text(cell.value) + (procedure ? ` #${procedure.number}` : "");
    const letters = [...(isList ? (cell.value === -1 ? "…" : "")
      : procedure ? `λ #${procedure.number}` : whole)];
    const text = letters.length > 9 ? `${letters.slice(0, 8).join("")}…` : letters.join("");
    const columns = text.replace(/[\u2e80-\uffff]/g, "__").length;
    const tag = this.tag(cell);
    const classes = ["cell", cell.shown > this.now && "code", cell.died === this.now && "freed",
      this.isNew(cell) && "new", this.given.has(cell.number) && "given"];
    const label = `cell ${cell.number}${tag && `, ${tag}`}: holds ${whole}; ` +
      `${cell.next > 0 ? `next is ${cell.next}` : "no next"}; ${counted(owners, "owner")}`;
    return shape("g", {
      class: classes.filter(Boolean).join(" "), transform: `translate(${corner(place).join(" ")})`,
      "data-cell": cell.number, tabindex: 0, role: "img", "aria-label": label,
    },
    shape("rect", { width, height, rx: 4 }),
    shape("line", { x1: next, y1: 0, x2: next, y2: height }),
    cell.next === 0 ? shape("line", { x1: next + 2, y1: height - 2, x2: width - 2, y2: 2 })
      : shape("circle", { cx: (next + width) / 2, cy: height / 2, r: 3 }),
    cell.next === -1 ? shape("text", { x: width + 4, y: 18 }, "…") : "",
    isList && !text ? shape("circle", { cx: door, cy: height / 2, r: 3 })
      : shape("text", { class: "content", x: next / 2, y: height / 2,
        style: `font-size: ${Math.min(19, 80 / Math.max(1, columns))}px` }, text),
    shape("text", { x: 0, y: -4 }, `#${cell.number}`),
    shape("text", { x: width, y: -4, "text-anchor": "end" }, owners > 4 ? `${owners}●`
      : "●".repeat(owners)),
    shape("text", { class: "names", x: 0, y: height + 14 }, tag.length > 11
      ? `${tag.slice(0, 10)}…` : tag));
  }

  /** @param {Cell} cell @param {Place} place */
  arrowsFrom(cell, place) {
    const [next, inside] = [this.places.get(cell.next),
      typeof cell.value === "number" && this.places.get(cell.value)];
    const lane = (cell.number % 3 - 1) * 4;
    const routes = [next && routeNext(place, next, lane),
      inside && routeInside(place, inside, lane, [...this.places.values()])];
    return routes.flatMap((route) => route ? [arrow(route, cell.died === this.now ? "freed" : "")]
      : []);
  }

  draw() {
    const placed = this.cells.map((cell) =>
      ({ cell, place: this.places.get(cell.number) ?? { row: 0, column: 0 } }))
      .sort((a, b) => a.place.row - b.place.row || a.place.column - b.place.column);
    part("boxes").replaceChildren(...placed.map(({ cell, place }) => this.box(cell, place)));
    part("arrows").replaceChildren(...placed.flatMap(({ cell, place }) =>
      this.arrowsFrom(cell, place)));
    part("empty").hidden = placed.length > 0;
    const isBeyond = this.replay.run.isCut && this.step.kind !== "cut" &&
      this.now === this.replay.outcome;
    part("empty").textContent = isBeyond ? NOT_KEPT : NO_LISTS;
    this.size();
  }

  /**
   * To fit, it keeps to one scale for the whole run. If that would be hard to read, it fits only
   * the present cells; and if that would be too, the pane scrolls.
   */
  size() {
    const [heap, pane] = [part("heap"), part("pane")];
    const style = getComputedStyle(pane);
    const usual = parseFloat(style.fontSize) / 15 * Number(style.getPropertyValue("--scale"));
    const places = [...this.places.values()];
    let [width, height] = extent(places);
    let [left, top, scale] = [0, 0, usual];
    if (input("fit").checked) {
      /** @param {number[]} size */
      const scaleFor = ([across, down]) =>
        Math.min((pane.offsetWidth - 3) / across, (pane.offsetHeight - 3) / down, 2 * usual);
      const steady = scaleFor(extent([...this.layout.places.values()]));
      const least = Math.max(LEAST_SCALE, LEAST_SCALE * usual);
      if (steady < least && places.length) {
        left = places.reduce((x, { column }) => Math.min(x, column * BOX.across), width);
        top = places.reduce((y, { row }) => Math.min(y, row * BOX.down), height);
        [width, height] = [width - left, height - top];
      }
      scale = steady >= least ? steady
        : Math.max(least, Math.min(scaleFor([width, height]), usual));
    } else if (this.cells.length) {
      // It never shrinks under the part that is in view, or the boxes would jump.
      width = Math.max(width, pane.scrollLeft && (pane.scrollLeft + pane.clientWidth) / scale);
      height = Math.max(height, pane.scrollTop && (pane.scrollTop + pane.clientHeight) / scale);
    }
    heap.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    Object.assign(heap.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  }
}

/** Draws an arrow from each binding of the running call to its list, from one pane to the other. */
function drawPointers() {
  if (getComputedStyle(part("pointers")).display === "none") return;
  const [calls, pane] = [part("calls").getBoundingClientRect(),
    part("pane").getBoundingClientRect()];
  const rows = [...document.querySelectorAll(".running .row:not(.freed) .target")];
  part("pointers").replaceChildren(...rows.flatMap((row, i) => {
    const box = document.querySelector(`.cell[data-cell="${row.getAttribute("data-to")}"] rect`);
    const from = row.getBoundingClientRect();
    const y = (from.top + from.bottom) / 2;
    if (!box || y < calls.top || y > calls.bottom) return [];
    const to = box.getBoundingClientRect();
    const gap = pane.left - 6 - (to.top < y ? 3 - i % 4 : i % 4) * 5;
    const scale = to.width / BOX.width;
    const above = to.top - (19 + (i % 3) * 4) * scale;
    const door = to.left + (BOX.door - 1 + (i % 3) * 3) * scale;
    const lane = Math.min(Math.max(above, pane.top), pane.bottom);
    /** @type {Point[]} */
    const start = [[from.right + 3, y], [gap, y], [gap, lane]];
    if (lane !== above || to.top > pane.bottom || door < pane.left || door > pane.right) {
      return [arrow([...start, [pane.left, lane]], "cut")];
    }
    return [arrow([...start, [door, above], [door, to.top]], "")];
  }));
}
