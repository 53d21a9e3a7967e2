// The page's end of worker.js.
"use strict";

/**
 * @typedef {{name: string, help: string}} Entry
 * @typedef {{output?: string, warning?: string, check?: RecordedCheck, lacksInput?: boolean,
 *   firstSteps?: RecordedEvent[], isClipped?: boolean, run?: Run, isTooDeep?: boolean,
 *   fault?: string}} News
 */

const MOST_SECONDS = 10;
const BASE_CASE =
  "hint: does the recursion have a base case, and does each call come nearer to it?";
const NO_INPUT = "The program reads its input, but there is none. Type it in the Input box, " +
  "under the program.\n";

const newWorker = (() => {
  let script = "";
  return () =>
    new Worker(script ||= URL.createObjectURL(new Blob([part("worker").textContent ?? ""])));
})();

/** Answers come in the order of the questions. */
class Advisor {
  constructor() {
    this.worker = newWorker();
    /** @type {((answer: unknown) => void)[]} */
    this.waiting = [];
    this.worker.onmessage = ({ data }) => this.waiting.shift()?.(data);
  }

  /** @param {object} question @returns {Promise<unknown>} */
  ask(question) {
    this.worker.postMessage(question);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** @returns {Promise<Entry[]>} */
  async help() {
    const entries = await this.ask({});
    return Array.isArray(entries) ? entries : [];
  }

  /** @param {string} text its line, counted from 1; or 0 if no ) is missing */
  async missingClose(text) {
    return Number(await this.ask({ text })) || 0;
  }
}

/** One run. It gathers the news as that comes, so a run that is stopped loses none. */
class Runner {
  /**
   * @param {Lesson} lesson
   * @param {(run: Run) => void} show is given the first steps of a slow run, and then the whole
   */
  constructor(lesson, show) {
    this.show = show;
    this.lacksInput = false;
    /** @type {Run} */
    this.soFar = {
      sources: [{ name: "program", text: lesson.program }], events: [], output: "", isCut: false,
      isClipped: false, hasEnded: false, lastValue: "", warnings: "", checks: [], error: null,
    };
    this.worker = newWorker();
    this.worker.onmessage = ({ data }) => this.hear(data);
    this.worker.onerror = ({ message }) => this.hear({ fault: message });
    this.worker.postMessage({ lesson });
    this.timers = [setTimeout(() => this.stop(
      `LimitError: more than ${MOST_SECONDS} seconds\n${BASE_CASE}`), MOST_SECONDS * 1000)];
  }

  /** @param {News} news */
  hear({ output, warning, check, lacksInput, firstSteps, isClipped, run, isTooDeep, fault }) {
    this.soFar.output += output ?? "";
    this.soFar.warnings += warning ?? "";
    if (check) this.soFar.checks.push(check);
    this.lacksInput ||= Boolean(lacksInput);
    if (firstSteps) this.startAgain(firstSteps, Boolean(isClipped));
    if (run) this.finish(run);
    if (isTooDeep) {
      this.stop(`LimitError: too deeply nested\n${BASE_CASE}\nhint: a browser has little room`);
    }
    if (fault) this.stop(`Error: this browser could not run Sild (${fault})`);
  }

  /** The run has outgrown its steps. @param {RecordedEvent[]} events @param {boolean} isClipped */
  startAgain(events, isClipped) {
    const steps = { events, isClipped, isCut: true };
    Object.assign(this.soFar, steps, { output: "", warnings: "", checks: [] });
    this.timers.push(
      setTimeout(() => this.show({ ...this.joined(this.soFar), isGoingOn: true }), 500));
  }

  /** @param {Run} run @returns {Run} the first steps, and then what it has printed since those */
  joined(run) {
    const { events, isCut, isClipped } = this.soFar;
    const printed = events.reduce((sum, event) => sum + (event.output?.length ?? 0), 0);
    const warnings = (this.lacksInput ? NO_INPUT : "") + run.warnings;
    return { ...run, warnings,
      ...isCut && { events, isCut, isClipped, output: run.output.slice(printed) } };
  }

  /** @param {Run} run */
  finish(run) {
    this.cancel();
    this.show(this.joined(run));
  }

  /** @param {string} report */
  stop(report) {
    this.finish({ ...this.soFar, error: { report, at: null, isLimit: true } });
  }

  cancel() {
    this.timers.forEach(clearTimeout);
    this.worker.onmessage = null;
    this.worker.terminate();
  }
}
