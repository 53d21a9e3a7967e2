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

/** @param {Lesson | undefined} a @param {Lesson} b */
const isSameText = (a, b) => a?.program === b.program && a.input === b.input;

/** @param {Lesson} lesson */
const isBlank = ({ program, input }) => !program.trim() && !input;

/** @param {Partial<Work> | null | undefined} x @returns {x is Work} */
const isWork = (x) => typeof x?.program === "string" && typeof x.input === "string";

/** @param {string} text its checks, without their layout and comments */
const checksOf = (text) => writtenChecks(text).map(({ start, end }) =>
  text.slice(start, end).replace(/;.*/g, "").match(/[()']|[^\s()']+/g)?.join(" "));

/** Whether one edit has taken out over half of a text. @param {string} old @param {string} next */
function isReplaced(old, next) {
  if (next.length >= old.length && (next.startsWith(old) || next.endsWith(old))) return false;
  const [a, b] = [old, next].map((text) => text.replace(/\s+/g, ""));
  const most = Math.min(a.length, b.length);
  let [front, back] = [0, 0];
  while (front < most && a[front] === b[front]) ++front;
  while (front + back < most && a.at(-1 - back) === b.at(-1 - back)) ++back;
  return a.length > 1 && front + back < a.length / 2;
}

class Shelf {
  /** @param {Example[]} examples */
  constructor(examples) {
    this.examples = examples;
    this.exercises = examples.filter(({ name }) => name);
    /** @type {Map<string, Work>} what the browser has refused lasts as long as the page does */
    this.refused = new Map();
    this.name = ""; // of the work in the editor; a draft has none until it is edited
    /** @type {Lesson} as this tab last had it from the shelf, or put it there */
    this.seen = { program: "", input: "", isStrict: true };
    this.hasAskedToLast = false;
  }

  /** @param {string} name @returns {Work | undefined} */
  get(name) {
    try {
      const work = this.refused.get(name) ??
        JSON.parse(localStorage.getItem(WORK_KEY + name) ?? "");
      return isWork(work) ? work : undefined;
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
    // Otherwise a browser may drop a site's storage, as Safari does after a week with no visit.
    if (!this.hasAskedToLast) navigator.storage?.persist?.().catch(() => false);
    this.hasAskedToLast = true;
  }

  /** @returns {{name: string, work: Work}[]} the newest first */
  all() {
    const names = new Set(this.refused.keys());
    try {
      for (const key of Object.keys(localStorage)) {
        if (key.startsWith(WORK_KEY)) names.add(key.slice(WORK_KEY.length));
      }
    } catch {
      // Storage is forbidden.
    }
    return [...names].flatMap((name) => {
      const work = this.get(name);
      return work ? [{ name, work }] : [];
    }).sort((a, b) => b.work.time - a.work.time);
  }

  drafts() {
    return this.all().filter(({ name }) => name.startsWith("draft"));
  }

  newName() {
    return `draft-${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
  }

  /** @param {Work} work it goes under Earlier work, unless it is there */
  addDraft(work) {
    const isThere = this.drafts().some((draft) => isSameText(draft.work, work));
    if (!isThere) this.set(this.newName(), work);
  }

  /** An exercise's work is never replaced, but becomes a draft. @param {string} name */
  putAside(name) {
    const work = this.get(name);
    if (work) this.addDraft(work);
    // Where there was no room for the copy, the original is all that would outlast this page.
    if (!this.refused.size) this.set(name);
  }

  exercise() {
    return this.exercises.find(({ name }) => name === this.name);
  }

  /** Finds which work a program is. It changes nothing that is kept. @param {Lesson} lesson */
  open(lesson) {
    const { program } = lesson;
    const checks = checksOf(program);
    const exercise = this.exercises.find(({ name = "" }) => this.get(name)?.program === program) ??
      this.exercises.find((stub) => firstLine(stub.program) === firstLine(program)) ??
      this.exercises.find((stub) => checksOf(stub.program).every((one) => checks.includes(one)));
    this.name = exercise?.name ??
      this.drafts().find(({ work }) => isSameText(work, lesson))?.name ?? "";
    this.seen = lesson;
  }

  /** @param {Lesson} lesson of a link: the latest work that seems to have started from it */
  workOn(lesson) {
    const [title, checks] = [firstLine(lesson.program), checksOf(lesson.program)];
    const work = this.all().find(({ work: { program } }) => firstLine(program) === title ||
      checksOf(program).some((check) => checks.includes(check)))?.work;
    return title && !isSameText(work, lesson) ? work : undefined;
  }

  /** The editor's program has been replaced whole, so it is left as a work of its own. */
  leave() {
    const isExample = this.examples.some((example) => isSameText(example, this.seen));
    if (!isExample) this.addDraft({ ...this.seen, isSolved: false, time: Date.now() - 1 });
    this.name = "";
  }

  /**
   * What is kept may be newer than what was edited, after Back or from another tab.
   * @param {Lesson} lesson as it is after an edit @returns {boolean} whether it is a new program
   */
  keep(lesson) {
    const isNew = isReplaced(this.seen.program, lesson.program);
    if (isNew) this.leave();
    if (!this.name) this.open(lesson);
    const kept = this.get(this.name);
    if (kept && !isSameText(kept, this.seen)) {
      if (this.exercise()) this.putAside(this.name);
      else this.name = "";
    }
    this.name ||= this.newName();
    this.seen = lesson;
    this.set(this.name,
      isBlank(lesson) ? undefined : { ...lesson, isSolved: false, time: Date.now() });
    if (isBlank(lesson)) this.name = "";
    return isNew;
  }

  /** An exercise keeps the newer of two works. @param {string} name @param {Work} work */
  restore(name, work) {
    const kept = this.get(name);
    const isExercise = this.exercises.some((exercise) => exercise.name === name);
    if (isExercise && isSameText(kept, work)) {
      if (work.isSolved) this.set(name, work);
    } else if (isExercise && !(kept && kept.time > work.time)) {
      this.putAside(name);
      this.set(name, work);
    } else {
      this.addDraft(work);
    }
  }

  /** @param {string} program whether it has each check that its exercise came with */
  hasItsChecks(program) {
    const own = checksOf(program);
    return checksOf(this.exercise()?.program ?? "").every((check) => own.includes(check));
  }

  /**
   * A solution that was opened, and not typed, becomes its exercise's work if that is not solved.
   * @param {Lesson} lesson that has been run @param {boolean} isSolved
   */
  noteVerdict(lesson, isSolved) {
    if (!this.exercise()) return;
    const work = this.get(this.name);
    if (work && isSameText(work, lesson)) {
      if (work.isSolved !== isSolved) this.set(this.name, { ...work, isSolved });
    } else if (isSolved && !work?.isSolved) {
      this.restore(this.name, { ...lesson, isSolved, time: Date.now() });
    }
  }
}
