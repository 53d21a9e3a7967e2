// Values and forms as text, and the caption of each step.
"use strict";

/** @typedef {string | Node} Piece */

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag @param {string} classes @param {Piece[]} children */
function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/** @param {Piece[]} pieces */
const code = (...pieces) => make("code", "", ...pieces);

/** @param {string[]} items as in "a, b and c" */
const listed = (items) =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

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

  /** @param {Value} procedure its name, or λ and its parameters */
  nameOf(procedure) {
    const cell = this.replay.cellOf(procedure);
    const parameters = this.replay.cellOf(cell?.value)?.value;
    if (typeof procedure === "object" && procedure.name) return procedure.name;
    return this.titleOf(cell) ?? (parameters === undefined ? "λ" : `λ${this.text(parameters, 20)}`);
  }

  /**
   * A value, cut short at about `room` characters. `instead` may give pieces for any cell in it.
   * @param {Value} value @param {(cell: Cell) => ?Piece[]} instead @returns {Piece[]}
   */
  pieces(value, room = 44, instead = () => null, left = { room }) {
    if (typeof value === "object") {
      const name = `‹${value.isMacro ? "macro " : ""}${this.nameOf(value)}›`;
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

  /** @param {Call} call as in (append (a b) (c)) */
  title(call) {
    if (call.kind === "top") return "top level";
    const operands = call.operands.slice(0, 8).map((value) => ` ${this.text(value, 20)}`);
    return `(${this.nameOf(call.procedure)}${operands.join("")})`;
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

class Caption {
  /** @param {Words} words @param {number} now @param {Set<number>} drawn only these are named */
  constructor(words, now, drawn) {
    this.words = words;
    this.replay = words.replay;
    this.now = now;
    this.drawn = drawn;
    this.step = this.replay.steps[now];
    this.value = code(...words.pieces(this.step.value ?? "()"));
    this.written = words.written(this.step.expression);
  }

  /** @param {Cell[]} cells as in "#3, #4 and 2 other cells" */
  numbers(cells) {
    const named = cells.filter((cell) => this.drawn.has(cell.number))
      .map((cell) => cell.number).sort((a, b) => a - b);
    const isRun = named.length > 3 && named[named.length - 1] - named[0] === named.length - 1;
    const items = isRun ? [`#${named[0]} to #${named.at(-1)}`]
      : named.slice(0, 5).map((n) => `#${n}`);
    const rest = cells.length - (isRun ? named.length : items.length);
    const noun = cells.every((c) => c.isCode || this.drawn.has(c.number)) && named.length <= 5;
    if (rest) {
      items.push(counted(rest, items.length ? "other cell" : "cell") + (noun ? " of code" : ""));
    }
    return listed(items);
  }

  made() {
    return [...this.replay.cells.values()].filter((cell) => cell.born === this.now);
  }

  freed() {
    const cells = this.step.freed;
    if (!cells.length) return "";
    return cells.length === 1 ? ` ${this.numbers(cells)} has lost its last owner, and is freed.`
      : ` ${this.numbers(cells)} have lost their last owners, and are freed.`;
  }

  /** @returns {Piece[]} */
  bindings() {
    const cells = this.made().filter((cell) => cell.role === "binding");
    const names = listed(cells.slice(0, 5).map((cell) => cell.name ?? ""));
    if (!cells.length) return ["It binds no names."];
    return ["It binds ", code(names), ` in ${cells.length > 1 ? "new cells" : "a new cell"}, `,
      `${this.numbers(cells)}.`];
  }

  /** @returns {Piece[]} */
  lookUp() {
    const { event, top, names, value } = this.step;
    const word = String(this.replay.cellOf(this.step.expression)?.value);
    const binding = this.replay.cellOf(event.binding);
    if (binding) {
      const where = binding.home === top?.call ? "Its binding"
        : "This call has not bound it, so look where the procedure was made. There, its binding";
      const number = this.drawn.has(binding.number) ? `, #${binding.number},` : "";
      return ["Look up ", this.written, `. ${where}${number} holds `, this.value, "."];
    }
    if (names.has(word)) {
      return ["Look up ", this.written, ". It is a global name, for ", this.value, "."];
    }
    return value === word ? [this.written, " has no binding of yours, so it gives itself."]
      : ["Look up ", this.written, ". It is built in, and gives ", this.value, "."];
  }

  /** @returns {Piece[]} */
  choose() {
    const test = this.step.before?.filled;
    const answer = test?.value ?? "()";
    return [this.words.written(test?.cell ?? 0, 30), " gave ",
      code(...this.words.pieces(answer, 24)),
      answer === "()" ? ", which is false" : ", which is true", ", so go on to ", this.written,
        "."];
  }

  /** @returns {Piece[]} */
  give() {
    const { top, value } = this.step;
    const operator = this.replay.operator(this.step.expression);
    const cell = this.replay.cellOf(value);
    const number = cell && this.drawn.has(cell.number) ? ` #${cell.number}` : "";
    const form = code(...(top ? this.words.form(top, 0) : []));
    if (operator === "cons" && cell) {
      const rest = this.replay.cellOf(cell.next);
      return [code("cons"), ` makes ${number ? "cell" : "a cell"}${number}. It holds `,
        code(...this.words.pieces(cell.value, 24)),
        ...(rest ? [", and shares the list ", code(...this.words.pieces(cell.next, 24)),
          `, whose first cell now has ${counted(this.replay.owners(rest, this.now), "owner")}.`]
          : [", and ends its list."])];
    }
    if (cell?.role === "procedure" && cell.born === this.now) {
      return [code(operator),
        ` makes a ${cell.isMacro ? "macro" : "procedure"}${number && ","}${number}.`,
        cell.next ? " It owns the scope that it was made in, and will keep that alive." : ""];
    }
    if (value === "#void") return [form, " is done for its effect, and gives nothing to use."];
    if (operator === "quote") {
      return [this.written, " gives ", this.value, ", just as it was written."];
    }
    const fresh = this.made().filter((made) => made.role === "list");
    const isShared = operator === "cdr" && number;
    return [form, " gives ", this.value, value === "()" ? ", the empty list, which is false." : ".",
      isShared ? ` Nothing is copied: that is the list from${number} on.` : "",
      fresh.length ? ` New: ${this.numbers(fresh)}.` : ""];
  }

  /** @returns {Piece[]} */
  sentence() {
    const { kind, top, event, value } = this.step;
    const title = code(top ? this.words.title(top.call) : "");
    const report = this.replay.run.error?.report.split("\n")[0].replace(/^.*?:\d+:\d+: /, "");
    const isLast = this.now === this.replay.steps.length - 1;
    const isKept = top?.call.bindings.some((cell) => cell.died > this.now);
    const isProcedure = typeof value === "object" && value !== null;
    switch (kind) {
      case "read": return ["The reader turns the text ", this.written, " into cells."];
      case "literal": return [this.written, " gives itself."];
      case "look up": return this.lookUp();
      case "choose": return this.choose();
      case "give": return this.give();
      case "call": return ["Call ", title, ". ", ...this.bindings()];
      case "tail call":
        return ["Tail call: ", title, " replaces its caller, which had nothing left to do. ",
          ...this.bindings()];
      case "macro":
        return ["Call the macro ", title, " on its operands as they are written. ",
          ...this.bindings()];
      case "expanded": return ["The macro gives the code ", this.value, "."];
      case "run code":
        return ["The list ", this.written, " is now run as code, in place of the call."];
      case "let": return [code("let"), " has its values. ", ...this.bindings()];
      case "define":
        return [code(event.name ?? ""), " is now a global name for ",
          isProcedure ? `a ${value.isMacro ? "macro" : "procedure"}` : this.value, "."];
      case "return":
        return ["The call ", title, " is over, and gives ", this.value, ".",
          isKept ? " A procedure still owns its scope, so that lives on." : ""];
      case "release":
        if (isLast) {
          return value === "#void" ? ["The run is over."]
            : ["The run is over. Its last value is ", this.value, "."];
        }
        return value === "#void" ? ["That form is done."]
          : ["That form is done. Its value was ", this.value, "."];
      case "free": return ["The form lets go of what it no longer needs."];
      case "error": return [`The run stops here. ${report}`];
      case "cut":
        return ["The run went on, but the page keeps only this much. The output is whole."];
      case "exit": return ["The program has asked to exit."];
      case "empty": return ["The program has no forms."];
      default: return [];
    }
  }

  pieces() {
    return [...this.sentence(), this.freed()];
  }
}
