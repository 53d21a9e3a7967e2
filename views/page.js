// Steps through the record of a run, which page.cpp writes. It evaluates nothing itself.
"use strict";

/**
 * A link is a cell's number; 0 is a cell that is not drawn, and null is no cell.
 * @typedef {{source: number, line: number, column: number}} Place
 * @typedef {{form: string, call: string, bindings: string, scope: number, at: ?Place}} Waiter
 * @typedef {{number: number, type: string, value: string, inside: ?number, next: ?number,
 *   isNew: boolean}} Cell
 * @typedef {{name: string, value: string, cell: number}} Name
 * @typedef {{cells: Cell[], gone: number[], owners: [number, number][], isClipped: boolean}} Heap
 * @typedef {{kind: string, subject: string, detail: string, level: number, value: number,
 *   waiter: Waiter, made: string, freed: string, heap: Heap, names: Name[], output: string}} Step
 * @typedef {{sources: {name: string, text: string}[], steps: Step[], isCut: boolean,
 *   output: string, error: ?{report: string, at: ?Place}}} Run
 * @typedef {Cell & {born: number, dies: number, slot: number}} Box
 * @typedef {{waiting: Waiter[], names: Map<string, Name>, owners: Map<number, number>,
 *   printed: number, at: ?Place}} State
 */

const [WIDTH, HEIGHT, NEXT, GAP_X, GAP_Y, MARGIN] = [142, 70, 36, 26, 38, 18];

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const slider = /** @type {HTMLInputElement} */ (part("slider"));
/** @type {Run} */
const run = JSON.parse(part("run").textContent ?? "");
const steps = run.steps;
/** @type {Map<number, Box>} */
const boxes = new Map();
/** @type {State[]} */
const states = [];
let [output, now, columns] = ["", 0, 1];

// ---- From the changes that each step records to the state after it.

/** Adds the steps that say how the run ended. */
function addEnding() {
  /** @param {string} kind */
  const add = (kind) => steps.push({
    kind, subject: "", detail: "", level: 0, value: 0, made: "", freed: "", names: [], output: "",
    waiter: { form: "", call: "", bindings: "", scope: 0, at: null },
    heap: { cells: [], gone: [], owners: [], isClipped: steps.at(-1)?.heap.isClipped ?? false },
  });
  if (run.isCut) add("cut");
  if (run.error && steps.at(-1)?.subject !== "the failed form") add("error");
  if (!steps.length) add("empty");
  const last = steps[steps.length - 1];
  last.output += run.output;
  if (run.error) [last.kind, last.waiter.at] = ["error", run.error.at];
}

/** @param {Step} step */
const isOpen = (step) =>
  ["begin", "continue", "call", "tail call", "expand", "bind"].includes(step.kind);

function replay() {
  /** @type {State} */
  let state = { waiting: [], names: new Map(), owners: new Map(), printed: 0, at: null };
  steps.forEach((step, index) => {
    const stopped = step.kind === "error" && !run.isCut;
    const waiting = state.waiting.slice(0, stopped ? undefined : step.level);
    if (isOpen(step)) waiting.push(step.waiter);
    const names = step.names.length ? new Map(state.names) : state.names;
    for (const name of step.names) names.set(name.name, name);
    const owners = new Map([...state.owners, ...step.heap.owners]);
    for (const cell of step.heap.cells) {
      boxes.set(cell.number, { ...cell, born: index, dies: Infinity, slot: 0 });
    }
    for (const number of step.heap.gone) {
      owners.delete(number);
      /** @type {Box} */ (boxes.get(number)).dies = index;
    }
    output += step.output;
    const at = step.waiter.at ?? waiting.findLast((waiter) => waiter.at)?.at ?? null;
    states.push(state = { waiting, names, owners, printed: output.length, at });
  });
}

/** @param {Box} box */
const nameOf = (box) => (box.type.startsWith("binds ") ? box.type.slice(6) : "");

/** Gives each box one place for its whole life, with the cells of a chain side by side. */
function layOut() {
  const room = part("pane").clientWidth - 2 * MARGIN;
  columns = Math.max(1, Math.floor((room + GAP_X) / (WIDTH + GAP_X)));
  /** @type {Map<Box, Box>} */
  const after = new Map();
  const followers = new Set();
  for (const box of boxes.values()) {
    const next = boxes.get(box.next ?? 0);
    if (!next || followers.has(next) || next.type === "procedure") continue;
    after.set(box, next);
    followers.add(next);
  }
  /** @type {Box[][]} */
  const rows = [];
  for (const first of boxes.values()) {
    if (followers.has(first)) continue;
    rows.push([first]);
    for (let box = after.get(first); box; box = after.get(box)) {
      if (rows[rows.length - 1].length === columns) rows.push([]);
      rows[rows.length - 1].push(box);
    }
  }
  /** @param {Box[]} row */
  const birth = (row) => Math.min(...row.map((box) => box.born));
  /** @type {number[]} the last step at which each slot is taken */
  const taken = [];
  for (const row of rows.sort((a, b) => birth(a) - birth(b))) {
    let slot = 0;
    while ((slot % columns) + row.length > columns ||
           row.some((box, i) => taken[slot + i] >= box.born)) slot++;
    row.forEach((box, i) => { taken[box.slot = slot + i] = box.dies; });
  }
}

// ---- Words.

/**
 * The owners of a cell that the page can name.
 * @param {number} number
 * @param {number} index of a step
 */
function ownersOf(number, index) {
  const { waiting, names, owners } = states[index];
  const found = [...names.values()].filter((name) => name.cell === number).map(({ name }) => name);
  for (const box of [...owners.keys()].flatMap((other) => boxes.get(other) ?? [])) {
    for (const link of [box.inside, box.next]) if (link === number) found.push(`#${box.number}`);
  }
  for (const waiter of steps[index].kind === "error" ? [] : waiting) {
    if (waiter.scope === number) found.push(waiter.call ? "the call" : "the let");
  }
  if (steps[index].value === number) found.push("the result");
  return found;
}

/**
 * Every second piece is code.
 * @param {Step} step
 * @returns {string[]}
 */
function whatHappened({ kind, subject, detail, waiter }) {
  const binding = detail ? [" with ", detail] : [];
  switch (kind) {
    case "read": return ["Sild reads ", subject];
    case "begin": return ["Sild starts on ", subject];
    case "continue": return detail ? [`In the choice, ${detail}, so Sild goes on to `, subject]
      : ["Sild goes on to ", subject];
    case "call": return ["Sild calls ", subject, ...binding];
    case "tail call": return ["As its last act, the call hands over to ", subject, ...binding];
    case "expand": return ["Sild expands the macro ", subject, ...binding];
    case "bind": return ["The let binds ", detail || "nothing"];
    case "give": return [waiter.call && "The call ", waiter.call || waiter.form, " gives ", detail];
    case "drop": return ["A value is no longer needed"];
    case "release": return ["The form is done, so Sild lets go of its code and its value"];
    case "error": return [`The run stops: ${run.error?.report.match(/\w*Error: .*|^\w+$/)}`];
    case "cut": return [`The run went on, but this page keeps only its first ${now} steps`];
    default: return ["The program has no forms, so nothing happens"];
  }
}

/** @param {string} numbers */
const isPlural = (numbers) => numbers.lastIndexOf("#") > 0;

/** @param {Step} step */
function whatChanged({ kind, made, freed, heap }) {
  const cells = `the cell${isPlural(made) ? "s" : ""} ${made}`;
  const making = made && (kind === "read" ? ` into ${cells}` : `, making ${cells}`);
  if (!freed) return `${making}.`;
  if (isPlural(freed)) return `${making}; ${freed} lost their last owners, and are freed.`;
  const owners = heap.gone.length ? ownersOf(heap.gone[0], now - 1) : [];
  const who = owners.length === 1 && owners[0] !== "the result" ? ` (${owners[0]})` : "";
  return `${making}; ${freed} lost its last owner${who}, and is freed.`;
}

// ---- Drawing. Text only ever becomes text nodes.

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function make(tag, attributes, ...children) {
  const isSvg = ["g", "rect", "line", "text", "path", "title"].includes(tag);
  const element = document.createElementNS(part(isSvg ? "heap" : "pane").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** @param {string} text */
const aside = (text) => make("span", { class: "aside" }, text);

/** @param {string} text @param {number} most */
const clip = (text, most) =>
  ([...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text);

/** @param {Box} box */
const corner = (box) => [MARGIN + (box.slot % columns) * (WIDTH + GAP_X),
  MARGIN + 14 + Math.floor(box.slot / columns) * (HEIGHT + GAP_Y)];

/** @param {Box} box */
function drawBox(box) {
  const change = box.dies === now ? "freed" : box.born === now && box.isNew ? "new" : "";
  const count = states[now].owners.get(box.number) ?? 0;
  const named = ownersOf(box.number, now).slice(0, count);
  const others = count - named.length;
  // A cell that was not new when it was first drawn is a quoted part of the code.
  const unnamed = others > 1 ? `${others} more` : box.isNew ? "a waiting form" : "the code";
  const owners = others ? [...named, unnamed] : named;
  const name = nameOf(box);
  const plain = box.type === "procedure" ? `λ ${box.value.slice(1)}` : box.value;
  const value = box.inside ? `${name} → #${box.inside}` : (name && `${name} = `) + plain;
  const next = box.next === null ? "/" : boxes.has(box.next) ? `#${box.next}` : "…";
  const left = WIDTH - NEXT;
  return make("g", {
    "class": `cell ${name ? "binding" : box.type} ${change}`, "data-cell": box.number,
    "transform": `translate(${corner(box)})`,
  },
  make("title", {}, `${box.type} ${box.value}\nOwners: ${owners.join(", ") || "none"}`),
  make("rect", { width: WIDTH, height: HEIGHT, rx: 5 }),
  make("line", { x1: left, x2: left, y2: 40 }),
  make("line", { x2: WIDTH, y1: 40, y2: 40 }),
  make("text", { class: "badge", y: -5 }, change.toUpperCase()),
  make("text", { class: "small", x: 6, y: 15 }, `#${box.number} ${name ? "binding" : box.type}`),
  make("text", { class: "value", x: 6, y: 33 }, clip(value, 12)),
  make("text", { class: "number", x: left + NEXT / 2, y: 25, "text-anchor": "middle" }, next),
  make("text", { class: "number", x: 6, y: 53 }, `${count} owner${count === 1 ? "" : "s"}`),
  make("text", { class: "small", x: 6, y: 65 }, clip(owners.join(", "), 23)));
}

/** @param {Box} from @param {Box} to @param {boolean} isInside */
function drawArrow(from, to, isInside) {
  const [[x, y], [toX, toY]] = [corner(from), corner(to)];
  const isFaint = from.dies === now || (to.type === "procedure" && !isInside);
  const attributes = { class: `${isInside ? "inside" : ""} ${isFaint ? "faint" : ""}` };
  if (!isInside && to.slot === from.slot + 1 && toY === y) {
    return make("path", { ...attributes, d: `M${x + WIDTH} ${y + 20}H${toX - 1}` });
  }
  // It runs through the gaps between the rows, and between the columns if it must pass a row.
  const [start, end] = [x + (isInside ? 70 : WIDTH - NEXT / 2), toX + (isInside ? 62 : 84)];
  const lane = 10 + ((2 * to.slot + Number(isInside)) % 5) * 4; // so that fewer overlap
  const [out, outLane] = toY > y ? [y + HEIGHT, y + HEIGHT + GAP_Y - lane] : [y, y - lane];
  const [into, inLane] =
    toY < y ? [toY + HEIGHT + 1, toY + HEIGHT + GAP_Y - lane] : [toY - 1, toY - lane];
  const pass = outLane === inLane ? "" : `H${toX - lane / 2}V${inLane}`;
  return make("path", { ...attributes, d: `M${start} ${out}V${outLane}${pass}H${end}V${into}` });
}

/** Scrolls a pane, and not the page. @param {HTMLElement} pane @param {?Element} element */
function bringIntoView(pane, element) {
  const [outer, inner] = [pane.getBoundingClientRect(), element?.getBoundingClientRect()];
  if (inner && (inner.top < outer.top || inner.bottom > outer.bottom)) {
    pane.scrollTop += inner.top - outer.top - 20;
  }
}

function drawHeap() {
  const shown = [...boxes.values()].filter((box) => box.born <= now && now <= box.dies);
  part("boxes").replaceChildren(...shown.map(drawBox));
  const arrows = shown.flatMap((box) => [box.inside, box.next].flatMap((link, i) => {
    const to = shown.find((other) => other.number === link);
    return to ? drawArrow(box, to, i === 0) : [];
  }));
  part("arrows").replaceChildren(...arrows);
  const bottoms = shown.map((box) => corner(box)[1] + HEIGHT + MARGIN);
  part("heap").style.height = `${Math.max(0, ...bottoms)}px`;
  part("note").textContent = [
    run.isCut ? "This run is long, so the page keeps only its first steps." : "",
    steps[now].heap.isClipped ? "The picture is clipped: at most 100 cells are drawn." : "",
    shown.length ? "" : "The program holds no cells of data just now.",
  ].join(" ").trim();
  bringIntoView(part("pane"), document.querySelector(".new, .freed"));
}

/** Where the datum that starts at an offset ends. @param {string} text @param {number} start */
function endOfDatum(text, start) {
  const token = /;.*|"(?:[^"\\]|\\[^])*"|[()]|(['`]|,@?)|[^\s()";]+/g;
  token.lastIndex = start;
  for (let depth = 0, found; (found = token.exec(text));) {
    depth += Number(found[0] === "(") - Number(found[0] === ")");
    if (depth <= 0 && !found[1] && found[0][0] !== ";") return token.lastIndex;
  }
  return text.length;
}

function drawSource() {
  const { at } = states[now];
  part("source").replaceChildren(...run.sources.flatMap(({ name, text }, index) => {
    const heading = aside(run.sources.length > 1 && name[0] !== "<" ? `${name}\n` : "");
    const whole = text.endsWith("\n") ? text : `${text}\n`;
    if (at?.source !== index) return [heading, whole];
    const lines = whole.split("\n");
    const start = [...lines.slice(0, at.line - 1),
      [...(lines[at.line - 1] ?? "")].slice(0, at.column - 1).join("")].join("\n").length;
    const end = endOfDatum(whole, start);
    const mark = make("mark", {}, whole.slice(start, end));
    return [heading, whole.slice(0, start), mark, whole.slice(end)];
  }));
  bringIntoView(part("source"), document.querySelector("mark"));
}

/** @param {Waiter} waiter */
function drawWaiter({ form, call, bindings, scope }) {
  const binds = bindings && `  binds ${bindings}${scope ? ` (#${scope})` : ""}`;
  return make("li", {}, make("code", {}, call || form), aside(binds),
    make("code", { class: "aside" }, call && form && form !== call ? `\nnow at ${form}` : ""));
}

/** @param {number} index */
const within = (index) => Math.max(0, Math.min(index, steps.length - 1));

/** @param {number} index */
function show(index) {
  now = within(index);
  const [step, { waiting, names, printed }] = [steps[now], states[now]];
  part("sentence").replaceChildren(
    ...whatHappened(step).map((text, i) => (i % 2 ? make("code", {}, text) : text)),
    whatChanged(step));
  part("count").textContent = `step ${now + 1} of ${steps.length}`;
  slider.value = `${now + 1}`;
  for (const [id, move] of Object.entries(moves)) {
    part(id).toggleAttribute("disabled", within(move()) === now);
  }
  const hidden = waiting.length - 30;
  part("waiting").replaceChildren(...waiting.slice(-30).map(drawWaiter));
  if (hidden > 0) part("waiting").prepend(make("li", {}, aside(`${hidden} older ones`)));
  part("names").replaceChildren(...[...names.values()].map(({ name, value, cell }) =>
    make("li", {}, make("code", {}, `${name} = ${value}`), aside(cell ? `  (#${cell})` : ""))));
  part("output").textContent = output.slice(0, printed);
  part("error").textContent = step.kind === "error" ? run.error?.report ?? "" : "";
  for (const id of ["waiting", "output"]) part(id).scrollTop = part(id).scrollHeight;
  drawSource();
  drawHeap();
}

// ---- Moving.

/** @param {number} from @param {(step: Step) => boolean} holds @param {number} otherwise */
function seek(from, holds, otherwise) {
  const found = steps.findIndex((step, index) => index > from && holds(step));
  return found < 0 ? otherwise : found;
}

const nextFree = () => seek(now, (step) => step.freed !== "", now);

/** The step at which the form that is open, or is about to be, has its value. */
function endOfCall() {
  const start = isOpen(steps[now]) ? now : now + 1;
  if (!steps[start] || !isOpen(steps[start])) return start;
  const { level } = steps[start];
  return seek(start, (step) => step.kind === "give" && step.level <= level, steps.length);
}

let addressTimer = 0;
/** A browser may refuse to change the address too often. @param {number} index */
function go(index) {
  show(index);
  clearTimeout(addressTimer);
  const update = () => history.replaceState(null, "", `#${now + 1}`);
  try { update(); } catch { addressTimer = window.setTimeout(update, 1000); }
}

/** @type {Record<string, () => number>} */
const moves = { back: () => now - 1, forward: () => now + 1, over: endOfCall, free: nextFree };
/** @type {Record<string, () => number>} */
const keys = {
  arrowleft: moves.back, arrowright: moves.forward, o: moves.over, f: moves.free,
  home: () => 0, end: () => steps.length,
};
const followAddress = () => show((parseInt(location.hash.slice(1), 10) || 1) - 1);

addEnding();
replay();
layOut();
slider.max = `${steps.length}`;
slider.addEventListener("input", () => go(Number(slider.value) - 1));
for (const [id, move] of Object.entries(moves)) part(id).onclick = () => go(move());
addEventListener("keydown", (event) => {
  const move = keys[event.key.toLowerCase()];
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(move());
});
addEventListener("hashchange", followAddress);
addEventListener("resize", () => { layOut(); show(now); });
followAddress();
