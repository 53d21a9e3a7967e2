// Moves through the steps, by button, key, slider or address, and has each pane drawn.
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

/**
 * Browsers drop changes of address that come too fast, so they are spaced, and the last is kept.
 */
const setAddress = (() => {
  /** @type {?string} */
  let wanted = null;
  let isResting = false;
  const write = () => {
    isResting = wanted !== null;
    if (wanted === null) return;
    history.replaceState(null, "", wanted);
    wanted = null;
    setTimeout(write, 120);
  };
  return (/** @type {string} */ hash) => {
    wanted = hash;
    if (!isResting) write();
  };
})();

class Stepper {
  /** @param {Run} run */
  constructor(run) {
    this.replay = new Replay(run);
    this.words = new Words(this.replay);
    this.source = new Source(this.replay);
    this.steps = this.replay.steps;
    this.now = 0;
    const forms = run.events.filter((event) => event.kind === "read");
    const isOneShortForm = forms.length === 1 && (forms[0].cells?.length ?? 0) <= 20;
    /** @type {HTMLInputElement} */ (part("code")).checked = isOneShortForm;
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
    switch (button) {
      case "start": return 0;
      case "back": return this.now - 1;
      case "forward": return this.now + 1;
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
    const isLast = this.now === this.steps.length - 1;
    const last = run.isCut || lastValue === null ? run.lastValue : this.words.text(lastValue, 200);
    const hasValue = isLast && !run.error && step.kind !== "exit" &&
      !/^(#void)?$/.test(run.lastValue);
    part("output").textContent = printed;
    part("warnings").textContent = run.warnings;
    part("error").textContent = step.kind === "error" ? run.error?.report ?? "" : "";
    part("note").textContent = [
      hasValue && !printed.endsWith(`${run.lastValue}\n`) && `The last value is ${last}`,
      /\((PROC|MACRO) /.test(printed + part("error").textContent) &&
        "(PROC …) or (MACRO …) is how a procedure prints: its parameters, and then its body.",
      printed.includes("#void") &&
        "#void is what display and define give, when there is nothing to say.",
    ].filter(Boolean).join("\n");
    part("printed").scrollTop = step.kind === "error"
      ? part("error").offsetTop - part("printed").offsetTop : 1e9;
  }

  /** @param {number} index */
  go(index) {
    this.now = Math.max(0, Math.min(index, this.steps.length - 1));
    this.words.now = this.now;
    new Cards(this.words, this.now).draw();
    new Boxes(this.words, this.layout, this.now).draw();
    const drawn = [...document.querySelectorAll("[data-cell]")].map((e) =>
      Number(e.getAttribute("data-cell")));
    part("caption").replaceChildren(...new Caption(this.words, this.now, new Set(drawn)).pieces());
    part("count").textContent = `step ${this.now + 1} of ${this.steps.length}`;
    /** @type {HTMLInputElement} */ (part("slider")).value = String(this.now + 1);
    for (const id of ["start", "back", "forward", "over", "out", "free"]) {
      const end = id === "start" || id === "back" ? 0 : this.steps.length - 1;
      part(id).ariaDisabled = String(this.now === end);
    }
    this.showOutput();
    showOwners(this.words, this.now, 0);

    /** @param {string} selector */
    const all = (selector) => [...document.querySelectorAll(selector)];
    const targets = all(".running .target")
      .map((row) => `.cell[data-cell="${row.getAttribute("data-to")}"]`);
    part("source").scrollLeft = 0;
    bringIntoView(part("source"), [this.source.mark(this.steps[this.now])]);
    bringIntoView(part("calls"), [".replaced", ".running", ".running .form:last-child",
      ".row.freed", ".row.new", ".row.found"].flatMap(all));
    const first = this.steps[this.now].kind === "read" ? ".cell.code" : ":not(*)";
    bringIntoView(part("pane"), [...targets, first, ".cell.given", ".cell.freed",
      ".cell.new"].flatMap((s) => all(s).slice(0, 30).reverse()));
    drawPointers();
  }
}

/** @type {Record<string, string>} */
const KEYS = { Home: "start", ArrowLeft: "back", ArrowRight: "forward", o: "over", u: "out",
  f: "free", End: "end" };

/** @param {() => ?Stepper} current @param {(index: number) => void} moving is told of each move */
function wireControls(current, moving) {
  /** @param {(stepper: Stepper) => number} choose */
  const move = (choose) => {
    const stepper = current();
    if (!stepper) return;
    const index = Math.max(0, Math.min(choose(stepper), stepper.steps.length - 1));
    moving(index);
    stepper.go(index);
  };
  for (const id of Object.values(KEYS)) {
    document.getElementById(id)?.addEventListener("click", () => move((s) => s.target(id)));
  }
  const [slider, showsCode] = /** @type {HTMLInputElement[]} */ ([part("slider"), part("code")]);
  slider.addEventListener("input", () => move(() => Number(slider.value) - 1));
  showsCode.addEventListener("change", () => {
    const stepper = current();
    if (stepper) stepper.layout = new Layout(stepper.replay, showsCode.checked);
    stepper?.go(stepper.now);
  });
  part("source").addEventListener("click", ({ target }) => {
    const key = /** @type {HTMLElement} */ (target).dataset.at;
    if (key && !getSelection()?.toString()) move((s) => s.source.nextRun(key, s.now));
  });
  let hasTabbed = false;
  document.addEventListener("pointerdown", () => hasTabbed = false);
  document.addEventListener("keydown", (event) => {
    hasTabbed ||= event.key === "Tab";
    const target = /** @type {HTMLElement} */ (event.target);
    const button = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    // A pane that was reached by Tab, and can scroll sideways, keeps its arrow keys.
    const scrolls = event.key.startsWith("Arrow") && hasTabbed &&
      target.scrollWidth > target.clientWidth;
    if (!button || scrolls || event.ctrlKey || event.metaKey || event.altKey ||
      target.closest("textarea, select, .CodeMirror")) return;
    event.preventDefault();
    move((s) => s.target(button));
  });
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const number = /** @type {Element} */ (target)
        .closest("[data-cell]")?.getAttribute("data-cell");
      const stepper = current();
      if (stepper && (number || document.querySelector(".owner"))) {
        showOwners(stepper.words, stepper.now, Number(number));
      }
    });
  }
  for (const type of ["scroll", "resize"]) addEventListener(type, drawPointers, true);
}

/** Starts the page that --html writes, whose address ends in the number of the step. */
function openPage() {
  const stepper = new Stepper(JSON.parse(part("run").textContent ?? ""));
  const follow = () => stepper.go((Number(location.hash.slice(1)) || 1) - 1);
  wireControls(() => stepper, (index) => setAddress(`#${index + 1}`));
  addEventListener("hashchange", follow);
  follow();
}
