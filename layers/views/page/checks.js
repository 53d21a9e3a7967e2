// Ticks or crosses each check where it is written, and counts them.
"use strict";

/**
 * One inside another form may be run many times, so it holds only if it always does, and the run
 * ends. Its report is null if it never finished.
 * @typedef {{key: string, report: ?string}} Check
 */

/** @param {Check} check a click on a cross is heard by wireControls */
function markOf({ key, report }) {
  const [classes, sign, title] = report === null ? ["unknown", "?", "This check did not finish"]
    : report ? ["cross", "✗", `${gistOf(report)}. Step through it`]
      : ["tick", "✓", "This check holds"];
  const mark = make(report ? "button" : "span", `mark ${classes}`, sign);
  if (report) mark.dataset.check = key;
  else mark.role = "img";
  return Object.assign(mark, { title, ariaLabel: title });
}

class Checks {
  /** @param {Source} source it is yet to be drawn */
  constructor(source) {
    this.source = source;
    const { checks, hasEnded } = source.replay.run;
    /** @type {Map<string, ?string>} */
    const reports = new Map();
    const topLevel = new Set();
    source.sources.forEach(({ text }, index) => {
      for (const { start, outer } of writtenChecks(text)) {
        reports.set(source.key(index, start), null);
        if (!outer) topLevel.add(source.key(index, start));
      }
    });
    const ran = checks.toSorted(({ at: a }, { at: b }) =>
      a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    for (const { at, report } of ran) {
      const key = source.keyAt(at, false) ?? String(at);
      reports.set(key, report || (hasEnded || topLevel.has(key) ? "" : null));
    }
    /** @type {Check[]} */
    this.all = [...reports].map(([key, report]) => ({ key, report }));
  }

  tally() {
    const held = this.all.filter(({ report }) => report === "").length;
    const unknown = this.all.filter(({ report }) => report === null).length;
    return `${held} of ${counted(this.all.length, "check")} hold${this.all.length > 1 ? "" : "s"}` +
      (unknown ? `; ${unknown} did not finish` : "");
  }

  /** @returns {Piece[]} */
  caption() {
    if (!this.all.length) return [];
    const hasCross = this.all.some(({ report }) => report);
    const fixed = this.source.sources.flatMap(({ text }) => definedNames(formsOf(text)))
      .find((name) => /^([-+]?\.?\d[\d.e+-]*$|#)/i.test(name));
    return [" ", make("b", "", `${this.tally()}.`),
      hasCross ? " Click a ✗ to step through that check." : "",
      fixed ? ` But it defines ${fixed}, which at marking the checks will not see.` : ""];
  }

  draw() {
    const elements = new Map([...part("source").querySelectorAll("[data-at]")]
      .map((element) => [element.getAttribute("data-at"), element]));
    for (const check of this.all) elements.get(check.key)?.before(markOf(check));
    part("tally").hidden = !this.all.length;
    part("tally").textContent = this.all.length ? this.tally() : "";
    part("tally").className = this.all.every(({ report }) => report === "") ? "tick" : "cross";
    part("failures").replaceChildren(...this.all.filter(({ report }) => report).map((check) =>
      make("pre", "", markOf(check), ...reportPieces(check.report ?? ""))));
  }

  /** @param {string} key the step at which it first fails, or -1 if the steps stop short of that */
  failureOf(key) {
    return this.source.replay.steps.findIndex(({ kind, event: { holds, at } }) =>
      kind === "check" && !holds && at && this.source.keyAt(at, false) === key);
  }

  /** @param {string} key the step at which that run of it begins, or else the last that was kept */
  startOf(key) {
    const { steps } = this.source.replay;
    const failure = this.failureOf(key);
    const start = this.source.runsOf(key).findLast((i) => failure < 0 || i <= failure);
    if (start === undefined) {
      return failure < 0 ? steps.findIndex(({ kind }) => kind === "cut") : failure;
    }
    return steps[start - 1]?.kind === "read" ? start - 1 : start;
  }
}
