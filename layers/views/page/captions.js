// The sentence that says what each step does.
"use strict";

const SILENT = "It gave no value and printed nothing. A definition only makes a name: call it " +
  "on a line of its own, outside the definition's parentheses.";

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
    const isCode = cells.filter((c) => c.isCode && !this.drawn.has(c.number)).length === rest;
    if (rest && isCode) items.push(`${counted(rest, "cell")} of code`);
    else if (rest) items.push(counted(rest, items.length ? "other cell" : "cell"));
    return listed(items);
  }

  made() {
    return [...this.replay.cells.values()].filter((cell) => cell.born === this.now && !cell.isOld);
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
  parameters() {
    const call = this.step.top?.call;
    const own = call?.bindings[call.operands.length];
    if (own?.born === this.now) {
      return [...this.bindings(),
        " A named let binds its own name too, so that its body can call it."];
    }
    if (!call || !this.words.gathers(call.procedure)) return this.bindings();
    return [...this.bindings(), " The ", code("&"), " gathers ",
      call.operands.length > 1 ? "the other operands" : "all the operands", " in the list ",
      code(...this.words.pieces(call.operands.at(-1) ?? "()", 24)), "."];
  }

  /** @returns {Piece[]} */
  let() {
    const { top, before } = this.step;
    if (this.replay.operator(this.step.expression) !== "let*") {
      return [code("let"), " has all its values. ", ...this.bindings()];
    }
    const binding = this.replay.cellOf(top?.scope);
    if (binding?.role !== "binding") return [code("let*"), " binds no names."];
    return [code("let*"), " binds ", code(binding.name ?? ""), " to ",
      code(...this.words.pieces(binding.value, 24)), ` in a new cell, ${this.numbers([binding])}. `,
      before ? "Its body comes next." : "The next value can use that name."];
  }

  /** @returns {Piece[]} */
  check() {
    const { holds, value, expected = "()", at } = this.step.event;
    if (holds) return ["The check holds: both values are ", this.value, "."];
    if (value === undefined) {
      const check = this.replay.run.checks.find((each) => String(each.at) === String(at));
      return [`The check fails here. ${gistOf(check?.report ?? "")}`];
    }
    return ["The check fails: it got ", this.value, ", and expected ",
      code(...this.words.pieces(expected)), "."];
  }

  /** @returns {Piece[]} */
  error() {
    const report = this.replay.run.error?.report ?? "";
    const hint = /^hint: (.*)/m.exec(report)?.[1];
    return [`The run stops here. ${gistOf(report)}`, hint ? `. Hint: ${hint}` : ""];
  }

  /** @returns {Piece[]} */
  answer() {
    if (this.step.value === "#void") {
      const isSilent = !this.replay.output && !this.replay.run.checks.length;
      return ["The run is over.", isSilent ? ` ${SILENT}` : ""];
    }
    const cell = this.replay.cellOf(this.step.value);
    const isFreedNext = cell?.died === this.now + 1;
    const value = make("code", "answer", ...this.words.pieces(this.step.value ?? "()", 70));
    return ["The answer is ", value, isFreedNext ? ". Step on to see its cells freed." : "."];
  }

  /** @returns {Piece[]} */
  lookUp() {
    const { event, top, names } = this.step;
    const word = String(this.replay.cellOf(this.step.expression)?.value);
    const binding = this.replay.cellOf(event.binding);
    if (binding) {
      const where = binding.home === top?.call ? "Its binding"
        : "This call has not bound it, so look where the procedure was made. There, its binding";
      const number = this.drawn.has(binding.number) ? `, #${binding.number},` : "";
      return ["Look up ", this.written, `. ${where}${number} holds `, this.value, "."];
    }
    if (names.has(word) || event.origin === "program") {
      return ["Look up ", this.written, ". It is a global name, for ", this.value, "."];
    }
    if (event.origin === "reserved") {
      return [this.written, " is a reserved word. It was read as one of Sild's own operations."];
    }
    if (event.origin !== "library") return [this.written, " has no binding, so it gives itself."];
    const isOperation = this.step.value === word || typeof this.step.value === "object";
    return ["Look up ", this.written, ...(isOperation ? [". It is one of Sild's own operations."]
      : [". It is Sild's own name for ", this.value, "."])];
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
    const isShared = /^(cd+r|drop)$/.test(operator) && number && !fresh.length;
    return [form, " gives ", this.value, value === "()" ? ", the empty list, which is false." : ".",
      isShared ? ` Nothing is copied: that is the list from${number} on.` : "",
      fresh.length ? ` New: ${this.numbers(fresh)}.` : ""];
  }

  /** @returns {Piece[]} */
  sentence() {
    const { kind, top, event, value } = this.step;
    const title = code(top ? this.words.title(top.call) : "");
    const isLast = this.now === this.replay.steps.length - 1;
    const isKept = top?.call.bindings.some((cell) => cell.died > this.now);
    const isProcedure = typeof value === "object" && value !== null;
    switch (kind) {
      case "read": return ["The reader turns the text ", this.written, " into cells."];
      case "literal": return [this.written, " gives itself."];
      case "look up": return this.lookUp();
      case "choose": return this.choose();
      case "give": return this.give();
      case "call": return ["Call ", title, ". ", ...this.parameters()];
      case "tail call":
        return ["Tail call: ", title, " replaces its caller, which had nothing left to do. ",
          ...this.parameters()];
      case "macro":
        return ["Call the macro ", title, " on its operands as they are written. ",
          ...this.parameters()];
      case "expanded": return ["The macro gives the code ", this.value, "."];
      case "run code":
        return ["The list ", this.written, " is now run as code, in place of the call."];
      case "let": return this.let();
      case "check": return this.check();
      case "answer": return this.answer();
      case "define":
        return [code(event.name ?? ""), " is now a global name for ",
          isProcedure ? `a ${value.isMacro ? "macro" : "procedure"}` : this.value, "."];
      case "return":
        return ["The call ", title, " is over, and gives ", this.value, ".",
          isKept ? " A procedure still owns its scope, so that lives on." : ""];
      case "release":
        if (isLast) {
          return value === "#void" ? ["Sild lets go of the last form."]
            : ["Sild has no more use for the answer, ", this.value, ", and lets go of it."];
        }
        return value === "#void" ? ["That form is done."]
          : ["That form is done. Its value was ", this.value, "."];
      case "free": return ["The form lets go of what it no longer needs."];
      case "error": return this.error();
      case "cut": return ["The run goes on, but the page keeps only this much of its steps."];
      case "exit": return ["The program has asked to exit."];
      case "empty": return ["The program has no forms."];
      default: return [];
    }
  }

  pieces() {
    return [...this.sentence(), this.freed()];
  }
}
