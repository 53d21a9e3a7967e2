// Draws the global names, the scopes that procedures keep, and the calls, each as a card.
"use strict";

const MOST_CARDS = 7;

class Cards {
  /** @param {Words} words @param {number} now */
  constructor(words, now) {
    this.words = words;
    this.replay = words.replay;
    this.now = now;
    this.step = this.replay.steps[now];
    // The way that a name was looked up: each cell of the scope, as far as the one that binds it.
    const { kind, event } = this.step;
    const isOwnName = event.binding || this.step.names.has(this.word());
    const chain = kind === "look up" && isOwnName ? this.replay.chain(event.scope ?? 0) : [];
    const end = chain.findIndex((cell) => cell.number === event.binding);
    this.way = new Set(end < 0 ? chain : chain.slice(0, end + 1));
  }

  word() {
    return String(this.replay.cellOf(this.step.expression)?.value);
  }

  /** @param {Cell} cell */
  isThere(cell) {
    return cell.born <= this.now && this.now <= cell.died;
  }

  /** @param {Cell} cell what this step has to do with it */
  state(cell) {
    if (cell.died === this.now) return "freed";
    if (this.way.has(cell)) return cell.number === this.step.event.binding ? "found" : "passed";
    return cell.born === this.now ? "new" : "";
  }

  /**
   * @param {string} classes @param {string} state @param {Cell | undefined} cell
   * @param {Piece[]} pieces @param {?Value} value
   */
  row(classes, state, cell, pieces, value = null) {
    const to = this.replay.cellOf(value)?.number;
    const target = make("span", "target", `→ #${to}`);
    target.dataset.to = String(to);
    const row = make("div", `row ${classes} ${state}`, cell ? make("span", "", `#${cell.number}`)
      : "",
      code(...pieces), state && make("span", "tag", state === "passed" ? "not here" : state), to
        ? target : "");
    if (cell) Object.assign(row, { tabIndex: 0 }).dataset.cell = String(cell.number);
    return row;
  }

  /** @param {Call} call */
  bindings(call) {
    return call.bindings.filter((cell) => this.isThere(cell)).map((cell) => this.row("binding",
      this.state(cell), cell, [`${cell.name} = `, ...this.words.pieces(cell.value, 26)],
        cell.value));
  }

  /** @param {Cell} cell */
  describe(cell) {
    const parameters = this.words.text(this.replay.cellOf(cell.value)?.value ?? "()", 20);
    return make("span", cell.isMacro ? "macro" : "procedure",
      `${cell.isMacro ? "macro" : "procedure"} ${parameters}`);
  }

  /** @param {Cell} cell @param {string} state */
  procedure(cell, state = this.state(cell), name = this.words.titleOf(cell) ?? "λ") {
    return this.row("closure", state, cell, [`${name}: `, this.describe(cell)]);
  }

  /** @param {string} classes @param {string} title @param {string} note @param {Piece[]} rows */
  card(classes, title, note, rows) {
    const card = make("div", `card ${classes}`,
      make("div", "title", title && code(title), make("span", "", note)), ...rows);
    card.role = "group";
    card.ariaLabel = `${title} ${note}`.trim();
    return card;
  }

  /** @param {Set<Cell>} drawn takes the procedures that are drawn here */
  globals(drawn) {
    const { kind, event, names } = this.step;
    const wanted = kind === "define" ? event.name
      : kind === "look up" && !event.binding && this.word();
    const all = [...names];
    const shown = all.filter(([name], i) => name === wanted || i >= all.length - 8);
    const rows = shown.map(([name, value]) => {
      const state = name !== wanted ? "" : kind === "define" ? "new" : "found";
      const cell = this.replay.cellOf(value);
      const isPlain = cell?.role === "procedure" && !this.replay.scopeOf(cell) && !drawn.has(cell);
      if (isPlain) drawn.add(cell);
      const row = isPlain ? this.procedure(cell, state, name)
        : this.row("", state, undefined, [`${name} = `, ...this.words.pieces(value, 26)], value);
      row.dataset.name = name;
      return row;
    });
    const note = all.length > shown.length ? `, and ${all.length - shown.length} older ones` : "";
    return rows.length ? [this.card("", "", `global names${note}`, rows)] : [];
  }

  /**
   * It names the very cell, for a procedure owns only the bindings that were there before it.
   * @param {Cell} cell of a procedure @returns {Piece[]}
   */
  joint(cell) {
    const owned = this.replay.scopeOf(cell);
    if (!owned) return [];
    const verb = cell.died === this.now ? "owned" : "owns";
    return [make("div", "joint", owned.role === "procedure"
      ? `${verb} #${owned.number}, the procedure whose call made it`
      : `${verb} its scope, from the binding of ${owned.name}, #${owned.number}, outward`)];
  }

  /** @param {Call} home a call that is over, with the bindings that have outlived it */
  scope(home) {
    const isFreed = home.bindings.every((cell) => cell.died <= this.now);
    const title = home.kind === "top" ? "let" : this.words.title(home);
    return this.card(isFreed ? "replaced" : "kept", title,
      isFreed ? "scope freed" : "scope kept alive", this.bindings(home));
  }

  /**
   * Each procedure that is not drawn yet, and each scope whose call is over, under its procedures.
   * @param {Set<Cell>} drawn @param {Set<Call>} active
   */
  kept(drawn, active) {
    /** @type {Map<Call | Cell, Cell[]>} */
    const groups = new Map();
    for (const cell of this.replay.cells.values()) {
      if (!this.isThere(cell) || drawn.has(cell)) continue;
      const isProcedure = cell.role === "procedure" && cell.shown <= this.now;
      const home = (isProcedure ? this.replay.scopeOf(cell) : cell)?.home;
      const key = home && !active.has(home) ? home : isProcedure && cell;
      if (key && !groups.get(key)?.push(cell)) groups.set(key, [cell]);
    }
    const all = [...groups];
    const shown = all.filter(([, cells], i) => i >= all.length - MOST_CARDS ||
      (all.length < 30 && cells.some((cell) => this.state(cell))) ||
        cells.some((cell) => this.way.has(cell)));
    const cards = shown.map(([key, cells]) => {
      const rows = cells.filter((cell) => cell.role === "procedure").slice(-MOST_CARDS)
        .flatMap((cell) => [this.procedure(cell), ...this.joint(cell)]);
      return "bindings" in key ? make("div", "", ...rows, this.scope(key))
        : make("div", "closures", ...rows);
    });
    const hidden = all.length - shown.length;
    return hidden ? [make("div", "fold", `⋯ ${counted(hidden, "older procedure")} ⋯`), ...cards]
      : cards;
  }

  /** @param {Waiter[]} waiters those of one call, outermost first @param {?Waiter} inner */
  forms(waiters, inner) {
    const { kind, top, value } = this.step;
    const hasResult = value !== null && /^(give|return|expanded)$/.test(kind === "free"
      ? this.replay.steps[this.now - 1].kind : kind);
    return waiters.flatMap((waiter, i) => {
      const pieces = this.words.form(waiter, (waiters[i + 1] ?? inner)?.slot ?? 0);
      const isOnlyHole = pieces.length === 1 && typeof pieces[0] !== "string" &&
        pieces[0].textContent === "☐";
      if (isOnlyHole && (waiters[i + 1] || !waiter.outer)) return [];
      if (waiter === top && hasResult) {
        const isOneValue = pieces.length === 1;
        pieces.splice(isOneValue ? 0 : Infinity, 1, isOneValue ? "⇒ " : " ⇒ ",
          this.words.held(value, "result"));
      }
      return pieces.length ? [make("code", "form", ...pieces)] : [];
    }).slice(-MOST_CARDS);
  }

  /** @param {Waiter[][]} stack the waiters of each call, outermost first */
  calls(stack) {
    const { kind, before } = this.step;
    const folded = stack.length > MOST_CARDS ? stack.length - 5 : 0;
    return stack.flatMap((waiters, i) => {
      if (i >= 2 && i < 2 + folded) {
        return i > 2 ? [] : [make("div", "fold", `⋯ ${folded} more calls are waiting ⋯`)];
      }
      const { call } = waiters[0];
      const isLast = i === stack.length - 1;
      const doing = !isLast ? "waiting" : /^(return|expanded)$/.test(kind) ? "returns"
        : kind === "error" || (kind === "check" && this.step.value === null) ? "stopped"
          : "running";
      const note = call.kind === "tail call" || call.kind === "macro" ? `${call.kind}, ${doing}`
        : doing;
      const rows = [...this.bindings(call), ...this.forms(waiters, stack[i + 1]?.[0] ?? null)];
      if (call.kind === "top" && !rows.length) return [];
      const card = this.card(isLast ? "running" : "", this.words.title(call), note, rows);
      if (call.kind === "macro") card.querySelector("code")?.classList.add("macro");
      if (!isLast || kind !== "tail call" || !before) return [card];
      return [this.card("replaced", this.words.title(before.call), "replaced",
        this.bindings(before.call)),
        make("div", "joint", "tail call: nothing waits"), card];
    });
  }

  draw() {
    /** @type {Waiter[][]} */
    const stack = [];
    for (let waiter = this.step.top, isNew = true; waiter; isNew = waiter.startsCall,
      waiter = waiter.outer) {
      if (isNew) stack.push([]);
      stack[stack.length - 1].push(waiter);
    }
    for (const waiters of stack.reverse()) waiters.reverse();
    const active = new Set(stack.map((waiters) => waiters[0].call));
    if (this.step.kind === "tail call" && this.step.before) active.add(this.step.before.call);
    const drawn = new Set();
    part("calls").replaceChildren(...this.globals(drawn), ...this.kept(drawn, active),
      ...this.calls(stack));
  }
}
