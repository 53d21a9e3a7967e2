// Turns the events that tape.cpp recorded into steps, each with all that is to be shown at it.
// Nothing in the page evaluates anything.
"use strict";

/**
 * A cell is known by its number: 0 is no cell, and -1 is one that was left out. A value is the
 * text of an atom, the first cell of a list, or a procedure. A spot is a source, line and column.
 * @typedef {string | number | {cell: number, isMacro: boolean, name?: string}} Value
 * @typedef {[number, number, number]} Spot
 * @typedef {{number: number, value: Value, next: number, name?: string, at?: Spot,
 *   isOld?: boolean, role: "list" | "binding" | "procedure" | "holder"}} RecordedCell
 * @typedef {{kind: string, expression?: number, scope?: number, value?: Value, binding?: number,
 *   name?: string, at?: Spot, cells?: RecordedCell[], freed?: number[],
 *   owners?: [number, number][], output?: string, origin?: string, holds?: boolean,
 *   expected?: Value}} RecordedEvent
 * @typedef {{at: Spot, report: string}} RecordedCheck its report is empty if it holds
 * @typedef {{sources: {name: string, text: string, hasGaps?: boolean}[],
 *   events: RecordedEvent[], output: string,
 *   isCut: boolean, isClipped: boolean, isGoingOn?: boolean, hasEnded: boolean, lastValue: string,
 *   warnings: string, checks: RecordedCheck[],
 *   error: ?{report: string, at: ?Spot, isLimit: boolean}}} Run
 *
 * A cell is there from the step `born` to the step `died`, and has been a value since `shown`.
 * @typedef {RecordedCell & {born: number, died: number, shown: number, isCode: boolean,
 *   owners: [number, number][], home?: Call, title?: {name: string, from: number},
 *   isMacro?: boolean}} Cell
 * @typedef {{kind: "top" | "call" | "tail call" | "macro", procedure: Value, operands: Value[],
 *   expression: number, bindings: Cell[], name?: string}} Call
 * @typedef {{cell: number, value: Value, before: ?Filling}} Filling
 *
 * A form that waits for its value. It is never changed, so steps can share it.
 * @typedef {{outer: ?Waiter, slot: number, expression: number, isBody: boolean, filled: ?Filling,
 *   scope: number, call: Call, startsCall: boolean, depth: number}} Waiter
 * @typedef {{kind: string, top: ?Waiter, expression: number, value: ?Value, event: RecordedEvent,
 *   begun: number[], freed: Cell[], printed: number, names: Map<string, Value>,
 *   held: Map<number, number>, before: ?Waiter}} Step
 */

class Replay {
  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    /** @type {Map<number, Cell>} */
    this.cells = new Map();
    /** @type {Step[]} */
    this.steps = [];
    this.output = "";
    /** @type {?Value} */
    this.lastValue = null;

    /** @type {?Waiter} */
    this.top = null;
    /** @type {Map<string, Value>} */
    this.names = new Map();
    /** @type {number[]} the expressions that have begun since the last step */
    this.begun = [];
    /** @type {Cell[]} those that are freed, but have yet to be shown so */
    this.dying = [];
    /** @type {RecordedEvent} */
    this.event = { kind: "" };

    for (const event of run.events) this.take(event);
    this.finish();
    const answer = this.steps.findLastIndex((step) => step.kind === "answer");
    /** The step that shows how the run came out. */
    this.outcome = answer < 0 ? this.steps.length - 1 : answer;
  }

  /** @param {?Value | undefined} value the cell that it points to, if it is on record */
  cellOf(value) {
    if (typeof value === "number") return this.cells.get(value);
    return typeof value === "object" && value ? this.cells.get(value.cell) : undefined;
  }

  /** @param {Value} first the cells from this one on */
  chain(first, most = Infinity) {
    const cells = [];
    for (let c = this.cellOf(first); c && cells.length < most; c = this.cellOf(c.next)) {
      cells.push(c);
    }
    return cells;
  }

  /** @param {Cell} procedure the first binding or procedure of the scope that it owns */
  scopeOf(procedure) {
    let cell = this.cellOf(procedure.next);
    while (cell?.role === "holder") cell = this.cellOf(cell.next);
    return cell;
  }

  /** @param {number} expression the word that its form starts with, or "" */
  operator(expression) {
    const form = this.cellOf(expression)?.value;
    const head = typeof form === "number" ? this.cellOf(form)?.value : "";
    return typeof head === "string" ? head : "";
  }

  /** @param {Cell} cell @param {number} now */
  owners(cell, now) {
    const counted = cell.owners.findLast(([step]) => step <= now)?.[1] ?? 0;
    return cell.died === now ? 0
      : Math.max(1, counted + (this.steps[now].held.get(cell.number) ?? 0));
  }

  /** @param {RecordedEvent} event */
  take(event) {
    const { events, isCut, error } = this.run;
    this.event = event;
    this.output += event.output ?? "";
    if (event.kind === "release" && event === events.at(-1) && !isCut && !error) {
      this.add("answer", null, { value: this.lastValue },
        this.dying.some((cell) => cell.role === "binding"));
    }
    const now = this.steps.length;
    for (const cell of event.cells ?? []) {
      const isCode = event.kind === "read" || cell.at !== undefined;
      this.cells.set(cell.number,
        { ...cell, born: now, died: Infinity, shown: Infinity, isCode, owners: [] });
    }
    for (const [number, count] of event.owners ?? []) {
      this.cellOf(number)?.owners.push([now, count]);
    }
    for (const cell of (event.freed ?? []).flatMap((number) => this.cellOf(number) ?? [])) {
      cell.owners.push([now, 0]);
      this.dying.push(cell);
    }
    this.reveal(event.value);
    const { kind, expression = 0, scope = 0, value = "()" } = event;
    if (kind === "read") return this.read(expression);
    if (kind === "release") return this.add("release", null, { value: this.lastValue }, true);
    if (!this.top) return;
    if (kind === "begin") this.begin(this.top, expression, scope);
    if (kind === "atom") this.atom(this.top, expression, scope, value);
    if (kind === "tail") this.tail(this.top, expression, scope);
    if (kind === "call") this.call(this.top, value, scope);
    if (kind === "let") this.bind(this.top, scope);
    if (kind === "define") this.define(this.top, event.name ?? "", value);
    if (kind === "check") this.check(this.top, event);
    if (kind === "give") this.give(this.top, value);
  }

  /** @param {Value | undefined} value from now on, its cells are data and not only code */
  reveal(value) {
    for (const work = [value]; work.length;) {
      const next = work.pop();
      const cell = this.cellOf(next);
      if (!cell || cell.shown !== Infinity) continue;
      cell.shown = this.steps.length;
      if (typeof next === "object") cell.isMacro = next.isMacro;
      if (cell.role === "list") work.push(cell.value, cell.next);
    }
  }

  /** Gives each new binding of a scope to a call. @param {number} scope @param {Call} call */
  house(scope, call) {
    const fresh = [];
    for (let c = this.cellOf(scope); c && !c.home &&
      c.role !== "procedure"; c = this.cellOf(c.next)) {
      if (c.role !== "binding") continue;
      c.home = call;
      this.reveal(c.value);
      fresh.unshift(c);
    }
    call.bindings.push(...fresh);
    return fresh;
  }

  /**
   * A named let binds its own name just after its call has begun. That is shown in the call's step.
   * @param {Waiter} top @param {number} scope says whether there are other new bindings
   */
  houseLate(top, scope) {
    const fresh = this.house(scope, top.call);
    const last = this.steps[this.steps.length - 1];
    if (!top.isBody || last.top !== top) return fresh.length > 0;
    for (const cell of fresh) {
      cell.born = this.steps.length - 1;
      const procedure = this.cellOf(cell.value)?.number ?? 0;
      last.held.set(procedure, (last.held.get(procedure) ?? 0) + 1);
    }
    return false;
  }

  /**
   * A let* is not heard from until it has all its values, but each is bound before the next is
   * begun. @param {Waiter} top @param {number} scope @returns {Waiter}
   */
  enter(top, scope) {
    const isBound = this.houseLate(top, scope);
    if (!isBound || top.isBody || this.operator(top.expression) !== "let*") return top;
    this.add("let", { ...top, scope }, {}, true);
    return { ...top, scope };
  }

  /**
   * Cells that were freed along the way are shown so in this step, or else in one of their own.
   * Until then they still count among the owners of others.
   * @param {string} kind @param {?Waiter} top @param {Partial<Step>} more
   */
  add(kind, top, more = {}, takesFreed = false) {
    const isSeen = kind === "answer" ||
      this.dying.some((cell) => cell.shown !== Infinity || cell.role === "binding");
    const freed = takesFreed || !isSeen ? this.dying.splice(0) : [];
    for (const cell of freed) cell.died = this.steps.length;
    const held = new Map();
    for (const cell of this.dying) {
      for (const to of [this.cellOf(cell.value)?.number, cell.next]) {
        held.set(to, (held.get(to) ?? 0) + 1);
      }
    }
    this.steps.push({
      kind, top, expression: top?.expression ?? 0, value: null, event: this.event, before: null,
      begun: this.begun.splice(0), freed, printed: this.output.length, names: this.names, held,
      ...more,
    });
  }

  /** @param {?Waiter} top */
  addAnyFreed(top) {
    const { expression, value } = this.steps[this.steps.length - 1];
    if (this.dying.length) this.add("free", top, { expression, value }, true);
  }

  /** @param {number} expression */
  read(expression) {
    const holder = this.cellOf(expression);
    if (holder) holder.at = this.event.at;
    /** @type {Call} */
    const call = { kind: "top", procedure: "", operands: [], expression, bindings: [] };
    this.top = {
      outer: null, slot: 0, expression, isBody: false, filled: null, scope: expression, call,
      startsCall: true, depth: 0,
    };
    this.add("read", this.top, {}, true);
  }

  /** @param {Waiter} top @param {number} expression @param {number} scope */
  begin(top, expression, scope) {
    const outer = this.enter(top, scope);
    this.begun.push(expression);
    this.top = {
      ...outer, outer, slot: expression, expression, isBody: false, filled: null, scope,
      startsCall: false,
    };
  }

  /** @param {Waiter} waiter @param {number} cell @param {Value} value @returns {Waiter} */
  fill(waiter, cell, value) {
    if (!waiter.outer) this.lastValue = value;
    return { ...waiter, filled: { cell, value, before: waiter.filled } };
  }

  /** @param {Waiter} top @param {number} expression @param {number} scope @param {Value} value */
  atom(top, expression, scope, value) {
    const word = this.cellOf(expression)?.value;
    this.enter(top, scope);
    this.begun.push(expression);
    // The operator keeps its name, and is worth a step only if a call has bound it.
    const isOperator = this.cellOf(top.expression)?.value === expression;
    this.top = { ...(isOperator ? top : this.fill(top, expression, value)), scope };
    const isLiteral = typeof word !== "string" || /^([-+]?\.?\d|"|\(\)$|#t$|#f$|else$)/.test(word);
    const isName = !isOperator && (this.names.has(String(word)) || !isLiteral);
    if (!this.event.binding && !isName && top.outer) return;
    this.add(this.event.binding || isName ? "look up" : "literal", this.top, { expression, value });
    this.addAnyFreed(this.top);
  }

  /** @param {Waiter} top @param {number} expression @param {number} scope */
  tail(top, expression, scope) {
    const isExpanded = top.startsCall && top.call.kind === "macro";
    if (isExpanded) this.add("expanded", top, { value: this.cellOf(expression)?.value }, true);
    const before = isExpanded && top.outer ? top.outer : top;
    this.houseLate(before, scope);
    this.top = { ...before, expression, isBody: false, filled: null, scope };
    const operator = before.isBody ? "" : this.operator(before.expression);
    const isGuard = /^(when|unless)$/.test(operator) && !before.filled?.before;
    const hasChosen = before.filled && (isGuard || /^(if|cond|and|or)$/.test(operator));
    this.begun.push(expression);
    if (!isExpanded && !hasChosen && operator !== "eval") return;
    this.add(hasChosen && !isExpanded ? "choose" : "run code", this.top, { before });
    this.addAnyFreed(this.top);
  }

  /** @param {Waiter} top @param {Value} procedure @param {number} scope */
  call(top, procedure, scope) {
    const isMacro = typeof procedure === "object" && procedure.isMacro;
    const closure = this.cellOf(procedure);
    const body = this.cellOf(closure?.value)?.next ?? 0;
    // A named let is a procedure whose body is (_named name ...).
    const named = this.operator(body) === "_named" ? this.chain(this.cellOf(body)?.value ?? 0, 3)
      : [];
    if (closure && named.length) closure.title = { name: String(named[1].value), from: 0 };
    /** @type {Call} */
    const call = {
      kind: isMacro ? "macro" : top.startsCall ? "tail call" : "call", procedure, operands: [],
      expression: top.expression, bindings: [],
    };
    const word = this.operator(top.expression);
    if (closure && this.cellOf(this.names.get(word)) === closure) call.name = word;
    call.operands = this.house(scope, call).map((binding) => binding.value);
    this.top = {
      outer: isMacro ? top : top.outer, slot: isMacro ? 0 : top.slot,
      expression: named[2]?.number ?? body, isBody: true, filled: null, scope, call,
      startsCall: true, depth: top.depth + (call.kind === "tail call" ? 0 : 1),
    };
    this.add(call.kind, this.top, { expression: top.expression, before: top }, true);
  }

  /** @param {Waiter} top @param {number} scope */
  bind(top, scope) {
    this.house(scope, top.call);
    this.top = { ...top, scope };
    this.add("let", this.top, { before: top }, true);
  }

  /** @param {Waiter} top @param {string} name @param {Value} value */
  define(top, name, value) {
    const closure = this.cellOf(value);
    if (closure?.role === "procedure") closure.title ??= { name, from: this.steps.length };
    this.names = new Map(this.names).set(name, value);
    this.add("define", top, { value }, true);
  }

  /** @param {Waiter} top @param {RecordedEvent} event it has no values if it met an error */
  check(top, { value, expected }) {
    this.reveal(expected);
    this.add("check", top, { value: value ?? null });
    if (value === undefined) this.top = null;
  }

  /** @param {Waiter} top @param {Value} value */
  give(top, value) {
    const operator = this.operator(top.expression);
    const isForm = typeof this.cellOf(top.expression)?.value === "number";
    const isQuiet = operator === "define" || (operator === "quote" && Boolean(top.outer?.outer)) ||
      (operator === "check" && this.steps.at(-1)?.kind === "check");
    const hasStep = isForm && !isQuiet;
    if (hasStep) this.add("give", top, { value });
    if (top.startsCall) this.add("return", top, { value, expression: top.call.expression }, true);
    else if (hasStep) this.addAnyFreed(top);
    this.top = top.outer && this.fill(top.outer, top.slot, value);
  }

  /** What becomes of the cells after the last recorded step is not known, so none is drawn. */
  cut() {
    this.add("cut", this.top);
    const justAfter = this.steps.length - 0.5;
    for (const cell of this.cells.values()) cell.died = Math.min(cell.died, justAfter);
    this.names = new Map();
    this.top = null;
  }

  finish() {
    const { error, isCut, isGoingOn, output, lastValue } = this.run;
    this.dying = [];
    this.event = { kind: "" };
    const last = this.steps.at(-1)?.kind;
    if (isCut) this.cut();
    this.output += output;
    if (error) {
      this.add("error", last === "release" ? null : this.top);
    } else if (isCut || (last === "check" && !this.top)) {
      if (!isGoingOn) this.add("answer", null, { value: lastValue || "#void" });
    } else if (last !== "release") {
      this.add(last ? "exit" : "empty", this.top);
    }
    this.steps[this.steps.length - 1].printed = this.output.length;
  }
}
