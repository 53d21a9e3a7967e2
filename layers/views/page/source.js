// Shows the program's text, with an element around each expression that ever runs.
"use strict";

/** @param {string} text @param {number} start the offset at which the datum there ends */
function endOfDatum(text, start) {
  let open = 0;
  for (const { word, at } of tokensOf(text, start)) {
    open += word === "(" ? 1 : word === ")" ? -1 : 0;
    if (open <= 0 && !isMark(word)) return at + word.length;
  }
  return Math.min(start + 1, text.length);
}

/** @param {string} line @param {number} column counted in characters, from 1 */
const offsetInLine = (line, column) =>
  /[\ud800-\udbff]/.test(line) ? [...line].slice(0, column - 1).join("").length : column - 1;

class Source {
  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    this.sources = replay.run.sources.map(({ name, text, hasGaps }) => {
      const lines = text.split("\n");
      let end = 0;
      const starts = lines.map((line) => (end += line.length + 1) - line.length - 1);
      return { name, text, hasGaps, lines, starts, /** @type {Set<number>} */ runs: new Set() };
    });
    /** @type {Map<number, ?string>} */
    this.keys = new Map();
    for (const step of replay.steps) [step.expression, ...step.begun].forEach((n) => this.keyOf(n));
    this.fault = replay.run.error?.at ? this.keyAt(replay.run.error.at, false) : null;
  }

  draw() {
    part("source").replaceChildren(...this.sources.map((_, i) => this.build(i)));
  }

  /** Gives an expression an element. @param {number} index of its source @param {number} offset */
  key(index, offset) {
    this.sources[index].runs.add(offset);
    return `${index}:${offset}`;
  }

  /** @param {Spot} spot @param {boolean} isOperator it has the place of the ( before it */
  keyAt([index, line, column], isOperator) {
    const source = this.sources[index];
    if (source?.lines[line - 1] === undefined) return null;
    let offset = source.starts[line - 1] + offsetInLine(source.lines[line - 1], column);
    if (isOperator) offset += /^\(\s*(?!\))/.exec(source.text.slice(offset,
      offset + 80))?.[0].length ?? 0;
    return this.key(index, offset);
  }

  /** @param {number} expression */
  keyOf(expression) {
    if (!this.keys.has(expression)) {
      const cell = this.replay.cellOf(expression);
      const isForm = typeof cell?.value === "number";
      const at = isForm ? this.replay.cellOf(cell.value)?.at : cell?.at;
      this.keys.set(expression, at ? this.keyAt(at, !isForm) : null);
    }
    return this.keys.get(expression);
  }

  /** @param {number} index */
  build(index) {
    const { name, text, hasGaps, runs } = this.sources[index];
    const whole = make("div", "", this.sources.length > 1 ? make("b", "", name) : "");
    const open = [{ element: whole, end: text.length }];
    let done = 0;
    /** @param {number} to */
    const writeTo = (to) => {
      const piece = text.slice(done, Math.max(done, to));
      const isGap = hasGaps && open.length === 1;
      open[open.length - 1].element.append(isGap ? piece.replace(/\n{3,}/g, "\n\n") : piece);
      done = Math.max(done, to);
    };
    /** @param {number} at */
    const closeBefore = (at) => {
      for (; open.length > 1 && open[open.length - 1].end <= at; open.pop()) {
        writeTo(open[open.length - 1].end);
      }
      writeTo(at);
    };
    for (const start of [...runs].sort((a, b) => a - b)) {
      closeBefore(start);
      if (open.length > 100) continue;
      const element = make("span", "runs");
      element.dataset.at = `${index}:${start}`;
      open[open.length - 1].element.append(element);
      open.push({ element, end: endOfDatum(text, start) });
    }
    closeBefore(text.length);
    return whole;
  }

  /**
   * Code that a macro has built is not in the text, so then the form around it is marked.
   * @param {Step} step
   */
  mark(step) {
    let key = step.kind === "error" ? this.fault : this.keyOf(step.expression);
    for (let waiter = step.top; waiter && !key; waiter = waiter.outer) {
      key = this.keyOf(waiter.expression) ?? this.keyOf(waiter.slot);
    }
    part("source").querySelector(".here")?.classList.remove("here", "fault");
    const element = part("source").querySelector(`[data-at="${key}"]`);
    element?.classList.add("here", ...(step.kind === "error" ? ["fault"] : []));
    return element;
  }

  /** @param {string} key the steps at which it begins */
  runsOf(key) {
    return this.replay.steps.flatMap((step, i) =>
      step.begun.some((n) => this.keyOf(n) === key) ? [i] : []);
  }

  /** @param {string} key @param {number} now the next of those, going round */
  nextRun(key, now) {
    const runs = this.runsOf(key);
    return runs.find((i) => i > now) ?? runs[0] ?? now;
  }
}
