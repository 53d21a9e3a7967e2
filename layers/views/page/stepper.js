// Knows which step is on show and where each button leads, and has each pane drawn.
"use strict";

/** Scrolls a pane, and not the page, as little as it takes. The last element matters most.
 * @param {HTMLElement} pane @param {(?Element)[]} elements */
function bringIntoView(pane, elements) {
  for (const element of elements) {
    if (!element) continue;
    const [box, frame] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
    const margin = pane.id === "pane" ? 18 : 6;
    const [top, left] = [box.top - frame.top, box.left - frame.left];
    pane.scrollTop += Math.min(top - margin,
      Math.max(0, top + box.height + margin - pane.clientHeight));
    pane.scrollLeft += Math.min(left - margin,
      Math.max(0, left + box.width + margin - pane.clientWidth));
  }
}

class Stepper {
  /** @param {Run} run */
  constructor(run) {
    this.replay = new Replay(run);
    this.words = new Words(this.replay);
    this.source = new Source(this.replay);
    this.checks = new Checks(this.source);
    this.source.draw();
    this.checks.draw();
    this.steps = this.replay.steps;
    this.now = 0;
    this.pointed = 0;
    const forms = run.events.filter((event) => event.kind === "read");
    const isOneShortForm = forms.length === 1 && (forms[0].cells?.length ?? 0) <= 20;
    input("code").checked = input("code").defaultChecked = isOneShortForm;
    this.layout = new Layout(this.replay, isOneShortForm);
    part("slider").setAttribute("max", String(this.steps.length));
  }

  /** @param {(step: Step) => boolean} holds the next such step, or the last */
  next(holds) {
    const found = this.steps.findIndex((step, i) => i > this.now && holds(step));
    return found < 0 ? this.steps.length - 1 : found;
  }

  /** @param {number} depth the step at which the call at this depth is over */
  endOf(depth) {
    return this.next(({ kind, top }) => !top ||
      (/^(return|expanded)$/.test(kind) && top.depth <= depth));
  }

  /** @param {string} button the step that it leads to */
  target(button) {
    const { kind, top } = this.steps[this.now];
    const call = this.steps.slice(this.now, this.now + 2)
      .find((step) => /^(call|macro|tail call)$/.test(step.kind));
    /** @param {Step} step */
    const isStop = (step) => !input("by-calls").checked ||
      /^(call|tail call|macro|return|expanded|check|cut|answer)$/.test(step.kind);
    switch (button) {
      case "start": return 0;
      case "back": return this.steps.findLastIndex((step, i) => i < this.now && isStop(step));
      case "forward": return this.next(isStop);
      case "over": return call?.top ? this.endOf(call.top.depth) : this.now + 1;
      case "out": return this.endOf((top?.depth ?? 0) - (/^(return|expanded)$/.test(kind) ? 1 : 0));
      case "free":
        return this.next((step) =>
          step.freed.some((c) => c.role === "binding" || this.layout.from(c) !== Infinity));
      default: return this.steps.length - 1;
    }
  }

  showOutput() {
    const { run, output, lastValue } = this.replay;
    const step = this.steps[this.now];
    const printed = output.slice(0, step.printed);
    const isOver = this.now >= this.replay.outcome;
    const last = run.isCut || lastValue === null ? run.lastValue : this.words.text(lastValue, 200);
    const hasValue = isOver && !run.error && !/^(#void)?$/.test(run.lastValue);
    part("output").textContent = printed;
    part("warnings").textContent = run.warnings;
    part("failures").hidden = !isOver;
    part("error").replaceChildren(...step.kind === "error" && run.error
      ? reportPieces(run.error.report) : []);
    part("note").textContent = [
      hasValue && !printed.endsWith(`${run.lastValue}\n`) && `The last value is ${last}`,
      /\((PROC|MACRO) /.test(printed + part("error").textContent) &&
        "(PROC …) or (MACRO …) is how a procedure prints: its parameters, and then its body.",
      printed.includes("#void") &&
        "#void is what display and define give, when there is nothing to say.",
    ].filter(Boolean).join("\n");
    const news = [part("error"), part("failures"), part("warnings")].find((e) => e.offsetHeight);
    part("printed").scrollTop = news && isOver ? news.offsetTop - 4 : 1e9;
  }

  /** @param {number} index */
  go(index) {
    const now = Math.max(0, Math.min(index, this.steps.length - 1));
    if (now !== this.now) this.pointed = 0;
    this.now = now;
    keepingFocus(() => this.draw());
  }

  /** @param {number} number of the cell whose owners are to be told, or 0 */
  pointAt(number) {
    showOwners(this.words, this.now, this.pointed = number);
  }

  draw() {
    this.words.now = this.now;
    if (this.layout.showsCode !== input("code").checked) {
      this.layout = new Layout(this.replay, input("code").checked);
    }
    new Cards(this.words, this.now).draw();
    new Boxes(this.words, this.layout, this.now).draw();
    const drawn = [...document.querySelectorAll("[data-cell]")].map((e) =>
      Number(e.getAttribute("data-cell")));
    part("caption").replaceChildren(...new Caption(this.words, this.now, new Set(drawn)).pieces(),
      ...this.steps[this.now].kind === "answer" ? this.checks.caption() : []);
    part("count").textContent = `step ${this.now + 1} of ${this.steps.length}`;
    input("slider").value = String(this.now + 1);
    for (const id of ["start", "back", "forward", "over", "out", "free"]) {
      const end = id === "start" || id === "back" ? 0 : this.steps.length - 1;
      part(id).ariaDisabled = String(this.now === end);
    }
    this.showOutput();
    this.pointAt(this.pointed);

    /** @param {string} selector */
    const all = (selector) => [...document.querySelectorAll(selector)];
    const targets = all(".running .target")
      .map((row) => `.cell[data-cell="${row.getAttribute("data-to")}"]`);
    bringIntoView(part("source"), [this.source.mark(this.steps[this.now])]);
    bringIntoView(part("calls"), [".replaced", ".running", ".running .form:last-child",
      ".row.freed", ".row.new", ".row.found"].flatMap(all));
    const first = this.steps[this.now].kind === "read" ? ".cell.code" : ":not(*)";
    bringIntoView(part("pane"), [...targets, first, ".cell.given", ".cell.freed",
      ".cell.new"].flatMap((s) => all(s).slice(0, 30).reverse()));
    drawPointers();
  }
}
