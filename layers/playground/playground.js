// Joins the editor, the address and the runs. The steps are shown by the scripts of views/page/.
"use strict";

const FIRST_PROGRAM = `; Joins two lists.
(define (glue xs ys)
  (if (null xs)
      ys
      (cons (car xs)
            (glue (cdr xs) ys))))

(glue '(a b) '(c d))
`;
const FIRST_LESSON = { program: FIRST_PROGRAM, input: "", isStrict: true };

/** @param {string} program */
const topLevelChecks = (program) => writtenChecks(program).filter(({ outer }) => !outer);

/** @param {string} program @param {number} kept blanks out its checks, but for this one, from 1 */
function withOneCheck(program, kept) {
  let [text, done] = ["", 0];
  for (const { start, end } of topLevelChecks(program).filter((_, i) => i + 1 !== kept)) {
    text += program.slice(done, start) + program.slice(start, end).replace(/[^\n]/gu, " ");
    done = end;
  }
  return text + program.slice(done);
}

/** @implements {Host} */
class Playground {
  /** @param {MakeCodeMirror} makeCodeMirror */
  constructor(makeCodeMirror) {
    const advisor = new Advisor();
    this.editor = new Editor(makeCodeMirror, advisor);
    advisor.help().then((entries) => fillHelp(this.editor.entries = entries));
    /** @type {?Runner} */
    this.runner = null;
    /** @type {?Stepper} */
    this.shown = null;
    this.alone = 0; // the check that is run without the others, if one is
    this.isLoading = false;
    this.isCut = false; // the program came from a link that was not whole

    /** @type {Group[]} */
    const groups = JSON.parse(part("examples").textContent ?? "");
    const examples = groups.flatMap(({ items }) => items);
    this.shelf = new Shelf([{ ...FIRST_LESSON, title: "" }, ...examples]);
    this.menu = new Menu(groups, this.shelf, (address, types) => this.visit(address, types));
    wireControls(this);
    this.editor.box.on("change", () => this.edited());
    for (const id of ["input", "strict"]) part(id).addEventListener("input", () => this.edited());
    part("help").addEventListener("click", () => dialog("manual").showModal());
    part("student").addEventListener("input", () => rememberStudent(true));
    rememberStudent(false);
    part("save").addEventListener("click", () =>
      saveLesson(this.lesson(), this.shelf.exercise()?.name));
    dialog("sharing").addEventListener("close", () => part("saved").replaceChildren());
    part("edit").addEventListener("click", () => this.editOrStep());
    part("go").addEventListener("click", ({ detail }) => {
      if (detail > 1) return; // the first click of a double one has changed what the button does
      if (document.body.dataset.state !== "going on") this.run();
      else this.runner?.stop("You have stopped the run.");
    });
    document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.run();
    });
    addEventListener("hashchange", () => this.open(currentAddress()));
    this.open(rememberedAddress());
  }

  /** @returns {Lesson} */
  lesson() {
    return { program: this.editor.box.getValue(), input: input("input").value,
      isStrict: input("strict").checked };
  }

  stepper() {
    return this.shown;
  }

  /** @param {boolean} [embeds] @param {number} [index] */
  address(embeds, index = this.shown?.now) {
    const isEditing = !part("editor").hidden && !embeds;
    const isPlain = isEditing && !this.alone && index === this.shown?.replay.outcome;
    const more = [this.alone ? `check=${this.alone}` : [], isEditing ? "edit" : []].flat();
    const step = index === undefined || isPlain ? [] : [`step=${index + 1}`, ...more];
    return addressOf(this.lesson(), [...step, ...viewSettings(embeds)], this.isCut);
  }

  /** @param {number} [index] */
  keepAddress(index) {
    const address = this.address(undefined, index);
    part("long").hidden = address.length <= LONGEST_ADDRESS;
    remember(address);
  }

  /** @param {?number} index */
  moved(index) {
    if (index !== null) this.setEditing(false);
    this.keepAddress(index ?? undefined);
  }

  startSteps() {
    if (document.body.dataset.state !== "running") this.run({ steps: true });
  }

  /** The steps of earlier checks may leave no room for this one's. @param {string} key */
  runAlone(key) {
    if (!this.shown || this.shown.checks.failureOf(key) >= 0) return false;
    const number = 1 + topLevelChecks(this.lesson().program)
      .findIndex(({ start }) => key === `0:${start}`);
    if (number === 0 || number === this.alone) return false;
    this.run({ steps: true, first: (stepper) => stepper.checks.startOf(key), alone: number,
      whole: this.shown.replay.run });
    return true;
  }

  /** Back undoes it, as for a link. @param {string} address @param {boolean} isForTyping */
  visit(address, isForTyping) {
    writeAddress("pushState", address);
    setAddress(address); // in place of any that is waiting to be written
    this.open(address);
    this.offer(undefined); // for this one has been chosen
    if (isForTyping) this.editor.box.focus();
  }

  /** @param {Work | undefined} work */
  offer(work) {
    part("offer").hidden = !work;
    if (!work) return;
    part("offered").textContent = timeOf(work);
    part("resume").onclick = () => this.visit(this.menu.addressOf(work), true);
  }

  /** @param {boolean} isCut */
  setCut(isCut) {
    part("cut").hidden = !(this.isCut = isCut);
  }

  /** @param {string} address */
  open(address) {
    const link = linkAt(address);
    const lesson = link?.lesson ?? FIRST_LESSON;
    const settings = link?.settings ?? new URLSearchParams();
    this.isLoading = true;
    [input("input").value, input("strict").checked] = [lesson.input, lesson.isStrict];
    part("data").toggleAttribute("open", lesson.input !== "");
    this.editor.box.setValue(lesson.program);
    this.editor.box.clearHistory();
    this.isLoading = false;
    this.shelf.open(this.lesson());
    this.offer(link ? this.shelf.workOn(this.lesson()) : undefined);
    this.setCut(Boolean(link?.isCut));
    applyView(settings);
    this.setEditing(true);
    if (!link) {
      part("welcome").hidden = false;
      return this.forget("new", address === TOO_LONG
        ? "This address holds no program, for that was too long. Ask for it as a file." : "");
    }
    if (link.isCut) return this.forget("new", "The link is not whole, so it has not been run.");
    const step = parseInt(settings.get("step") ?? "") || (settings.has("embed") ? 1 : 0);
    /** @param {Stepper} stepper */
    const first = (stepper) => {
      applyView(settings); // only now is it known how the code's switch starts
      return step ? step - 1 : stepper.replay.outcome;
    };
    const steps = step > 0 && (settings.has("embed") || !settings.has("edit"));
    const alone = parseInt(settings.get("check") ?? "") || 0;
    if (!lesson.program && !steps) this.editor.box.focus();
    if (!alone) return this.run({ steps, first });
    // How the other checks come out is known only from a run of them all.
    this.forget("running", "Running…");
    this.runner = new Runner(lesson, (whole) =>
      whole.isGoingOn || this.run({ steps, first, alone, whole }));
  }

  /** @param {string} state @param {string} caption */
  forget(state, caption) {
    this.runner?.cancel();
    this.shown = null;
    keepingFocus(() => this.editor.clearMarks());
    for (const button of document.querySelectorAll("nav button")) button.ariaDisabled = null;
    this.setState(state);
    part("caption").textContent = caption;
  }

  /** @param {string} state */
  setState(state) {
    document.body.dataset.state = state;
    part("go").textContent = state === "going on" ? "Stop" : "Run";
  }

  /** The steps on show are of another program now. */
  edited() {
    if (this.isLoading) return;
    if (this.shelf.keep(this.lesson())) this.setCut(false);
    if (document.body.dataset.state === "new") this.forget("new", "");
    else this.forget("changed", "Press Run for the answer, or Step through to watch it happen.");
    this.keepAddress();
  }

  /** @param {boolean} isEditing */
  setEditing(isEditing) {
    for (const id of ["editor", "settings"]) part(id).hidden = !isEditing;
    for (const id of ["source", "clicking"]) part(id).hidden = isEditing;
    part("edit").textContent = isEditing ? "Step through" : "Edit";
    if (isEditing) this.editor.box.refresh();
  }

  /** @param {Stepper} stepper of a whole run of the editor's program */
  noteVerdict({ checks }) {
    const hasItsChecks = this.shelf.hasItsChecks(this.lesson().program);
    const allHold = checks.all.every(({ report }) => report === "");
    this.shelf.noteVerdict(this.lesson(), hasItsChecks && allHold);
    if (this.isCut) part("tally").append("; but the link was cut short");
    else if (!hasItsChecks) part("tally").append("; but the exercise had others");
    if (this.isCut) part("tally").className = "unknown";
  }

  editOrStep() {
    if (!part("editor").hidden) return this.run({ steps: true });
    this.setEditing(true);
    this.editor.box.focus();
    this.keepAddress();
  }

  /**
   * With `steps` it leaves the editor. `first` chooses the step to show. If one check is to be run
   * `alone`, the `whole` run says how they all came out.
   * @param {{steps?: boolean, first?: (stepper: Stepper) => number, alone?: number,
   *   whole?: Run}} how
   */
  run({ steps = false, first = (s) => steps ? 0 : s.replay.outcome, alone = 0, whole } = {}) {
    const lesson = this.lesson();
    part("welcome").hidden = true;
    this.forget("running", "Running…");
    this.alone = alone;
    const program = alone ? withOneCheck(lesson.program, alone) : lesson.program;
    let opening = -1; // the step at which a slow run was first shown
    this.runner = new Runner({ ...lesson, program }, (run) => keepingFocus(() => {
      // Whoever has begun to step through a slow run stays where they are.
      const kept = this.shown && this.shown.now !== opening ? this.shown.now : undefined;
      const isEditing = this.shown ? !part("editor").hidden : !(steps && run.events.length);
      if (alone) run.sources[0].text = lesson.program;
      const { checks, hasEnded } = whole ?? run;
      const stepper = this.shown = new Stepper({ ...run, checks, hasEnded });
      this.setEditing(isEditing);
      this.setState(run.isGoingOn ? "going on" : "done");
      if (this.runner?.lacksInput) part("data").toggleAttribute("open", true);
      stepper.go(kept ?? first(stepper));
      opening = stepper.now;
      if (run.isGoingOn && !steps) {
        part("caption").textContent = "Still running… Its first steps can be seen meanwhile.";
      }
      if (!run.isGoingOn && !alone) this.noteVerdict(stepper);
      this.editor.clearMarks();
      this.editor.markChecks(stepper.checks.all);
      if (run.error?.at) this.editor.markFault(run.error.at);
      if (!run.isGoingOn) this.keepAddress(); // until then, the link's step may not be there
    }));
  }
}
