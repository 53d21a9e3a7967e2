// Ticks or crosses each check where it is written, and counts them.
"use strict";

/**
 * One that is run many times holds only if it always does. Its report is null if it never finished.
 * @typedef {{key: string, report: ?string}} Check
 */

/** @param {string} text its top-level checks, unless it has a `check` of its own */
function writtenChecks(text) {
  const blanks = /(?:\s+|;.*)*/y;
  const found = [];
  for (let end = 0; ;) {
    blanks.lastIndex = end;
    const start = end + (blanks.exec(text)?.[0].length ?? 0);
    end = endOfDatum(text, start);
    const form = text.slice(start, end);
    if (form === "" || form === "(") return found;
    if (/^\(\s*define[\s(]+check[\s()]/.test(form)) return [];
    if (/^\(\s*check[\s()]/.test(form)) found.push({ start, end });
  }
}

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
    /** @type {Map<string, ?string>} */
    const reports = new Map(source.sources.flatMap(({ text }, index) =>
      writtenChecks(text).map(({ start }) => [source.key(index, start), null])));
    const ran = source.replay.run.checks.toSorted(({ at: a }, { at: b }) =>
      a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    for (const { at, report } of ran) reports.set(source.keyAt(at, false) ?? String(at), report);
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
    return [" ", make("b", "", `${this.tally()}.`),
      hasCross ? " Click a ✗ to step through that check." : ""];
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
