// Values, forms and reports as text.
"use strict";

/** @typedef {string | Node} Piece */

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id of a checkbox, a slider or a box of text */
const input = (id) => /** @type {HTMLInputElement} */ (part(id));

/** @param {string} tag @param {string} classes @param {Piece[]} children */
function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/** @param {Piece[]} pieces */
const code = (...pieces) => make("code", "", ...pieces);

/**
 * If the control that has the focus is drawn anew, the new one gets it; or else its pane does.
 * @param {() => void} redraw
 */
function keepingFocus(redraw) {
  const old = document.activeElement;
  const pane = old?.closest(".pane, #calls");
  redraw();
  if (!old || !pane || old.isConnected) return;
  const key = ["data-cell", "data-check"].find((name) => old.hasAttribute(name));
  const same = key && pane.querySelector(`[${key}="${CSS.escape(old.getAttribute(key) ?? "")}"]`);
  /** @type {HTMLElement} */ (same || pane.querySelector("textarea") || pane)
    .focus({ preventScroll: true });
}

/** @param {string[]} items as in "a, b and c" */
const listed = (items) =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} report its first line, without the place */
const gistOf = (report) => report.split("\n")[0].replace(/^.*?:\d+:\d+: /, "");

/**
 * The caret hangs from the letter after a U+0001, and so stays under it however the line wraps.
 * @param {string} report @returns {Piece[]}
 */
const reportPieces = (report) => report.trimEnd().split("\n").flatMap((line, i) => {
  const [before, after] = line.split("\u0001");
  const [letter = " ", ...rest] = after ?? "";
  return [i ? "\n" : "", after === undefined ? line
    : make("span", "quoted", before, make("span", "caret", letter), rest.join(""))];
});

/** @type {Map<Value | undefined, string>} */
const MARKS = new Map([["quote", "'"], ["quasiquote", "`"], ["unquote", ","],
  ["unquote-splicing", ",@"]]);

class Words {
  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    this.now = 0;
  }

  /** @param {Cell | undefined} procedure the name that it has been given by now */
  titleOf(procedure) {
    return procedure?.title && procedure.title.from <= this.now ? procedure.title.name : null;
  }

  /** @param {Value} procedure */
  parametersOf(procedure) {
    return this.replay.cellOf(this.replay.cellOf(procedure)?.value)?.value ?? "…";
  }

  /** @param {Value} procedure whether its last parameter follows an & */
  gathers(procedure) {
    return this.replay.chain(this.parametersOf(procedure)).some((cell) => cell.value === "&");
  }

  /** @param {Value} procedure null if it has none */
  nameOf(procedure) {
    if (typeof procedure === "object" && procedure.name) return procedure.name;
    return this.titleOf(this.replay.cellOf(procedure));
  }

  /**
   * A value, cut short at about `room` characters. `instead` may give pieces for any cell in it.
   * @param {Value} value @param {(cell: Cell) => ?Piece[]} instead @returns {Piece[]}
   */
  pieces(value, room = 44, instead = () => null, left = { room }) {
    if (typeof value === "object") {
      const title = this.nameOf(value) ?? `λ${this.text(this.parametersOf(value), 20)}`;
      const name = `‹${value.isMacro ? "macro " : ""}${title}›`;
      left.room -= name.length;
      return [make("span", value.isMacro ? "macro" : "procedure", name)];
    }
    if (typeof value === "string") {
      left.room -= value.length;
      if (value === "_named") return ["let"];  // the library's own start to a named let's body
      return [value === "#void" ? make("i", "", "nothing") : value];
    }
    const cells = this.replay.chain(value, room + 1);
    const mark = cells.length === 2 && MARKS.get(cells[0].value);
    left.room -= 2;
    /** @param {Cell} cell */
    const element = (cell) => instead(cell) ?? this.pieces(cell.value, room, instead, left);
    if (mark) return [mark, ...element(cells[1])];
    /** @type {Piece[]} */
    const inner = [];
    const shown = cells.filter((cell) => left.room-- > 0 && inner.push(" ", ...element(cell)));
    if (shown.at(-1)?.next !== 0) inner.push(" ", "…");
    return ["(", ...inner.slice(1), ")"];
  }

  /** @param {Value} value @returns {string} */
  text(value, room = 44) {
    return this.pieces(value, room).map((p) => typeof p === "string" ? p : p.textContent).join("");
  }

  /** @param {number} expression */
  written(expression, room = 44) {
    return code(...this.pieces(this.replay.cellOf(expression)?.value ?? "…", room));
  }

  /** @param {Call} call as in (append (a b) (c)), or ((lambda (x) …) 3) */
  title({ kind, procedure, operands, name: calledAs }) {
    if (kind === "top") return "top level";
    const gathered = this.gathers(procedure) ? this.replay.chain(operands.at(-1) ?? 0, 9) : null;
    const all = gathered ? [...operands.slice(0, -1), ...gathered.map((c) => c.value)] : operands;
    const shown = all.slice(0, 8).map((value) => ` ${this.text(value, 20)}`);
    const maker = kind === "macro" ? "macro" : "lambda";
    const name = calledAs ?? this.nameOf(procedure) ??
      `(${maker} ${this.text(this.parametersOf(procedure), 20)} …)`;
    return `(${name}${shown.join("")}${all.length > 8 ? " …" : ""})`;
  }

  /** @param {Value} value @param {string} classes it counts among the owners of its cell */
  held(value, classes) {
    const element = make("span", classes, ...this.pieces(value, 30));
    element.dataset.holds = String(this.replay.cellOf(value)?.number ?? "");
    return element;
  }

  /**
   * A waiting form, with the values that it has so far, and a hole for the one it waits for.
   * @param {Waiter} waiter @param {number} hole @returns {Piece[]}
   */
  form(waiter, hole) {
    const values = new Map();
    for (let f = waiter.filled; f; f = f.before) values.set(f.cell, f.value);
    /** @param {Cell} cell @returns {?Piece[]} */
    const instead = (cell) => {
      if (cell.number === hole) return [make("span", "hole", "☐")];
      if (!values.has(cell.number)) return null;
      const element = this.held(values.get(cell.number), "value");
      if (this.replay.operator(cell.number) === "quote") element.prepend("'");
      return [element];
    };
    /** @param {Cell[]} cells those near the hole, each kept short @param {number} room */
    const row = (cells, room) => {
      const here = cells.findLastIndex((cell) => cell.number === hole || values.has(cell.number));
      return cells.flatMap((cell, i) => {
        const isNear = i === 0 || (i > here - 6 && i < here + 7);
        if (!isNear) return i === 1 || i === here + 7 ? [" ", "…"] : [];
        return [" ", ...(instead(cell) ?? this.pieces(cell.value, room, instead))];
      }).slice(1);
    };
    const [whole] = this.replay.chain(waiter.expression, 1);
    // The holes of a let or a backquote lie deeper than its operands.
    const isDeep = /^(let\*?|(quasi)?quote)$/.test(this.replay.operator(waiter.expression));
    if (waiter.isBody) return row(this.replay.chain(waiter.expression), 60);
    if (typeof whole?.value !== "number" || isDeep || instead(whole)) {
      return row(whole ? [whole] : [], 100);
    }
    return ["(", ...row(this.replay.chain(whole.value), 22), ")"];
  }
}
