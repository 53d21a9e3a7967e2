// The editor, the address, and the runs. The steps are shown by the scripts of views/page/.
"use strict";

/**
 * @typedef {{program: string, input: string, isStrict: boolean}} Lesson
 * @typedef {{line: number, ch: number}} Position
 * @typedef {{getValue(): string, setValue(text: string): void, getLine(line: number): string,
 *   on(event: string, listener: () => void): void, focus(): void, refresh(): void,
 *   indexFromPos(at: Position): number, posFromIndex(index: number): Position,
 *   scrollIntoView(at: Position): void, getAllMarks(): {clear(): void}[],
 *   markText(from: Position, to: Position, options: object): void}} Editor
 */

const MOST_SECONDS = 10;

/** @param {Lesson} lesson */
function addressOf({ program, input, isStrict }) {
  /** @param {string} text its parentheses too, so that it can stand in a Markdown link */
  const encode = (text) =>
    encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(text)))
    .replace(/[()']/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  const more = `${input && `&input=${encode(input)}`}${isStrict ? "&strict" : ""}`;
  return `#code=${encode(program)}${more}`;
}

/** A % that was not encoded stays as it is. @param {string} address @returns {?Lesson} */
function lessonAt(address) {
  const found = /^#code=([^]*?)(?:&input=([^&]*))?(&strict)?$/.exec(address);
  /** @param {string} text */
  const decode = (text = "") => text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))));
  return found && { program: decode(found[1]), input: decode(found[2]),
    isStrict: Boolean(found[3]) };
}

/** Each run has a new Sild, so none can spoil the next. */
class Runner {
  constructor() {
    this.script = URL.createObjectURL(new Blob([part("worker").textContent ?? ""]));
    this.stop = () => {};
  }

  /**
   * It stops any run that is still going.
   * @param {Lesson} lesson @param {(run: Run) => void} done
   */
  start(lesson, done) {
    this.stop();
    const worker = new Worker(this.script);
    /** @param {{record?: string, fault?: string}} answer */
    const finish = ({ record, fault = "" }) => {
      this.stop();
      done(record ? JSON.parse(record) : {
        sources: [{ name: "program", text: lesson.program }], events: [], output: "", isCut: false,
        isClipped: false, lastValue: "", warnings: "", error: { report: fault, at: null },
      });
    };
    const fault = `LimitError: more than ${MOST_SECONDS} seconds\nhint: an installed sild goes on`;
    const timer = setTimeout(() => finish({ fault }), MOST_SECONDS * 1000);
    this.stop = () => {
      clearTimeout(timer);
      worker.terminate();
    };
    worker.onmessage = ({ data }) => finish(data);
    worker.onerror = ({ message }) =>
      finish({ fault: `Error: this browser could not run Sild (${message})` });
    worker.postMessage(lesson);
  }
}

class Playground {
  /** @param {(place: HTMLElement, options: object) => Editor} makeEditor */
  constructor(makeEditor) {
    this.runner = new Runner();
    /** @type {?Stepper} */
    this.stepper = null;
    this.input = /** @type {HTMLTextAreaElement} */ (part("input"));
    this.strict = /** @type {HTMLInputElement} */ (part("strict"));
    this.editor = makeEditor(part("editor"), {
      mode: "scheme", matchBrackets: true, lineNumbers: true, screenReaderLabel: "Program",
      extraKeys: { "Tab": false, "Shift-Tab": false, "Ctrl-I": "indentAuto" },
    });
    /** @type {{title: string, program: string}[]} */
    const examples = JSON.parse(part("examples").textContent ?? "");
    const menu = /** @type {HTMLSelectElement} */ (part("menu"));
    menu.append(...examples.map(({ title }) => new Option(title)));
    menu.addEventListener("change", () => {
      const { program } = examples[menu.selectedIndex - 1];
      menu.selectedIndex = 0;
      location.hash = addressOf({ program, input: "", isStrict: false }); // so Back undoes it
    });

    this.editor.on("change", () => this.changed());
    for (const box of [this.input, this.strict]) {
      box.addEventListener("input", () => this.changed());
    }
    part("go").addEventListener("click", () => this.run(false));
    part("edit").addEventListener("click", () => this.editOrStep());
    document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.run(false);
    });
    wireControls(() => this.stepper, () => this.setEditing(false));
    addEventListener("hashchange", () => this.open(lessonAt(location.hash)));
    const first = { program: examples[1].program, input: "", isStrict: false };
    this.open(lessonAt(this.latestAddress()) ?? first);
  }

  /** @returns {Lesson} */
  lesson() {
    return { program: this.editor.getValue(), input: this.input.value,
      isStrict: this.strict.checked };
  }

  /** The address may lag behind the last few keys, so they are noted at once, for a reload. */
  remember() {
    const address = addressOf(this.lesson());
    setAddress(address);
    try {
      sessionStorage.setItem("sild", JSON.stringify([location.hash, address, Date.now()]));
    } catch {
      // Storage may be forbidden, and then the address has to do.
    }
  }

  latestAddress() {
    try {
      const [before, after, time] = JSON.parse(sessionStorage.getItem("sild") ?? "[]");
      return before === location.hash && performance.timeOrigin - time < 1000 ? after
        : location.hash;
    } catch {
      return location.hash;
    }
  }

  /** @param {?Lesson} lesson */
  open(lesson) {
    if (!lesson) return;
    [this.input.value, this.strict.checked] = [lesson.input, lesson.isStrict];
    /** @type {HTMLDetailsElement} */ (part("data")).open ||= lesson.input !== "";
    this.editor.setValue(lesson.program);
    this.run(false);
  }

  /** The steps on show are of another program now. */
  changed() {
    this.remember();
    this.runner.stop();
    this.stepper = null;
    for (const mark of this.editor.getAllMarks()) mark.clear();
    document.body.dataset.state = "changed";
    part("caption").textContent =
      "Press Run to see the output, or Step through to watch it happen.";
  }

  /** @param {boolean} isEditing */
  setEditing(isEditing) {
    for (const id of ["editor", "settings"]) part(id).hidden = !isEditing;
    for (const id of ["source", "clicking"]) part(id).hidden = isEditing;
    part("edit").textContent = isEditing ? "Step through" : "Edit";
    if (isEditing) this.editor.refresh();
  }

  editOrStep() {
    if (!part("editor").hidden) return this.run(true);
    this.setEditing(true);
    this.editor.focus();
  }

  /** @param {boolean} steps whether to start at the first step, or else stay in the editor */
  run(steps) {
    this.changed();
    document.body.dataset.state = "running";
    part("caption").textContent = "Running…";
    this.runner.start(this.lesson(), (run) => {
      this.stepper = new Stepper(run);
      this.setEditing(!steps || !run.events.length);
      document.body.dataset.state = "done";
      this.stepper.go(steps ? 0 : Infinity);
      if (!steps && !run.error && run.events.length) {
        part("caption").prepend("Step through it to see how it went. ");
      }
      if (run.error?.at) this.markFault(run.error.at);
    });
  }

  /** @param {Spot} spot */
  markFault([, line, column]) {
    const from = { line: line - 1, ch: offsetInLine(this.editor.getLine(line - 1) ?? "", column) };
    const end = endOfDatum(this.editor.getValue(), this.editor.indexFromPos(from));
    this.editor.markText(from, this.editor.posFromIndex(end), { className: "fault" });
    this.editor.scrollIntoView(from);
  }
}
