// A student's work, kept in the browser. docs/playground.md gives the format.
"use strict";

/**
 * The name of a work is that of its exercise, or else starts with "draft".
 * @typedef {Lesson & {isSolved: boolean, time: number}} Work
 * @typedef {Lesson & {title: string, name?: string}} Example only an exercise has a name
 */

const WORK_KEY = "sild-work-1:";

/** @param {string} program */
const firstLine = (program) => program.trimStart().split("\n", 1)[0];

class Shelf {
  /** @param {Example[]} exercises */
  constructor(exercises) {
    this.exercises = exercises;
    /** @type {Map<string, Work>} what the browser has refused lasts as long as the page does */
    this.refused = new Map();
    this.name = ""; // of the work in the editor; a draft has none until it is edited
    this.seen = ""; // its program, as this tab last had it from the shelf or put it there
  }

  /** @param {string} name @returns {Work | undefined} */
  get(name) {
    try {
      const work = this.refused.get(name) ??
        JSON.parse(localStorage.getItem(WORK_KEY + name) ?? "");
      return typeof work.program === "string" && typeof work.input === "string" ? work : undefined;
    } catch {
      return undefined; // there is none, or storage is forbidden
    }
  }

  /** @param {string} name @param {Work} [work] or none, to forget it */
  set(name, work) {
    this.refused.delete(name);
    try {
      if (work) localStorage.setItem(WORK_KEY + name, JSON.stringify(work));
      else localStorage.removeItem(WORK_KEY + name);
    } catch {
      if (work) this.refused.set(name, work);
    }
    part("unkept").hidden = this.refused.size === 0;
  }

  /** @returns {{name: string, work: Work}[]} the newest first */
  drafts() {
    const names = new Set(this.refused.keys());
    try {
      for (const key of Object.keys(localStorage)) {
        if (key.startsWith(WORK_KEY)) names.add(key.slice(WORK_KEY.length));
      }
    } catch {
      // Storage is forbidden.
    }
    return [...names].flatMap((name) => {
      const work = name.startsWith("draft") && this.get(name);
      return work ? [{ name, work }] : [];
    }).sort((a, b) => b.work.time - a.work.time);
  }

  newName() {
    return `draft-${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
  }

  /** A work is never replaced by another, but becomes a draft. @param {string} name */
  putAside(name) {
    const work = this.get(name);
    if (work && !this.drafts().some((draft) => draft.work.program === work.program)) {
      this.set(this.newName(), work);
    }
    // Where there was no room for the copy, the original is all that would outlast this page.
    if (!this.refused.size) this.set(name);
  }

  exercise() {
    return this.exercises.find(({ name }) => name === this.name);
  }

  /** Finds which work a program is. It changes nothing that is kept. @param {Lesson} lesson */
  open({ program }) {
    const exercise = this.exercises.find(({ name = "" }) => this.get(name)?.program === program) ??
      this.exercises.find((stub) => firstLine(stub.program) === firstLine(program));
    this.name = exercise?.name ??
      this.drafts().find(({ work }) => work.program === program)?.name ?? "";
    this.seen = program;
  }

  /**
   * What is kept may be newer than what was edited, after Back or from another tab.
   * @param {Lesson} lesson as it is after an edit
   */
  keep(lesson) {
    if (!this.name) this.open(lesson);
    this.name ||= this.newName();
    if ((this.get(this.name)?.program ?? this.seen) !== this.seen) this.putAside(this.name);
    this.seen = lesson.program;
    const isEmpty = !lesson.program.trim() && !lesson.input;
    this.set(this.name, isEmpty ? undefined : { ...lesson, isSolved: false, time: Date.now() });
  }

  /** @param {string} program whether it has each check that its exercise came with */
  hasItsChecks(program) {
    /** @param {string} text */
    const checksOf = (text) => writtenChecks(text).map(({ start, end }) =>
      text.slice(start, end).replace(/;.*/g, "").match(/[()']|[^\s()']+/g)?.join(" "));
    const own = checksOf(program);
    return checksOf(this.exercise()?.program ?? "").every((check) => own.includes(check));
  }

  /** @param {string} program that has been run @param {boolean} isSolved */
  noteVerdict(program, isSolved) {
    const work = this.exercise() && this.get(this.name);
    if (work?.program === program && work.isSolved !== isSolved) {
      this.set(this.name, { ...work, isSolved });
    }
  }
}
