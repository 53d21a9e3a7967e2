// CodeMirror, with Sild's names to complete, and marks for faults, checks and a missing ).
"use strict";

/**
 * @typedef {{line: number, ch: number}} Position
 * @typedef {{getValue(): string, setValue(text: string): void, getLine(line: number): string,
 *   on(event: string, listener: () => void): void, focus(): void, refresh(): void,
 *   indexFromPos(at: Position): number, posFromIndex(index: number): Position,
 *   scrollIntoView(at: Position): void, getAllMarks(): {clear(): void}[], getCursor(): Position,
 *   markText(from: Position, to: Position, options: object): void,
 *   setBookmark(at: Position, options: object): void, getTokenTypeAt(at: Position): ?string,
 *   addLineClass(line: number, where: string, name: string): object, clearHistory(): void,
 *   removeLineClass(line: object, where: string, name: string): void,
 *   operation(work: () => void): void, execCommand(name: string): void,
 *   showHint(options: object): void, state: {completionActive: ?{update(): void}}}} CodeMirror
 * @typedef {(box: CodeMirror, offer: {pick(): void, close(): void, moveFocus(by: number): void})
 *   => void} OfferKey
 * @typedef {(place: HTMLElement, options: object) => CodeMirror} MakeCodeMirror
 */

/** @param {string} help of a builtin, or else a paragraph of the prelude, which starts with it */
const summaryOf = (help) => help.split("\n")[0].replace(/^; /, "");

class Editor {
  /** @param {MakeCodeMirror} makeCodeMirror @param {Advisor} advisor */
  constructor(makeCodeMirror, advisor) {
    this.advisor = advisor;
    /** @type {Entry[]} */
    this.entries = [];
    /** @type {?object} the line that is marked as lacking a ) */
    this.lacking = null;
    this.pause = 0;
    this.box = makeCodeMirror(part("editor"), {
      mode: "scheme", matchBrackets: true, lineNumbers: true, lineWrapping: true,
      screenReaderLabel: "Program",
      extraKeys: { "Tab": false, "Shift-Tab": false, "Ctrl-I": "indentAuto",
        "Ctrl-Space": () => this.complete(true) },
    });
    this.box.on("inputRead", () => this.box.state.completionActive || this.complete(false));
    // CodeMirror would update the offers only at the next frame, and lose an Enter until then.
    this.box.on("cursorActivity",
      () => queueMicrotask(() => this.box.state.completionActive?.update()));
    this.box.on("change", () => {
      clearTimeout(this.pause);
      this.pause = setTimeout(() => this.markMissingClose(), 400);
    });
    new ResizeObserver(() => this.box.refresh()).observe(part("editor"));
  }

  /** @param {boolean} isAsked or else it offers only to finish an operator */
  complete(isAsked) {
    this.box.showHint({ completeSingle: false, extraKeys: this.keysOfOffer(isAsked), hint: () => {
      const to = this.box.getCursor();
      const before = this.box.getLine(to.line).slice(Math.max(0, to.ch - 100), to.ch);
      const word = /[^\s()'`,";]*$/.exec(before)?.[0] ?? "";
      const from = { line: to.line, ch: to.ch - word.length };
      if (!isAsked && !this.isOpenOperator(word, from)) return { list: [], from, to };
      const own = definedNames(formsOf(this.box.getValue()))
        .map((name) => ({ name, help: "defined in this program" }));
      const found = [...new Map([...this.entries, ...own].map(({ name, help }) => [name, help]))]
        .filter(([name]) => name.startsWith(word));
      const isWanted = isAsked || found.every(([name]) => name !== word);
      const list = (isWanted ? found : []).map(([text, help]) => ({
        text,
        render: (/** @type {Element} */ row) => row.append(make("b", "", text), summaryOf(help)),
      }));
      return { list, from, to };
    } });
  }

  /** Tab takes an offer. Enter does only if it was asked for or chosen. @param {boolean} isMeant */
  keysOfOffer(isMeant) {
    /** @param {number} by @returns {OfferKey} */
    const move = (by) => (_, offer) => {
      isMeant = true;
      offer.moveFocus(by);
    };
    /** @type {OfferKey} */
    const enter = (box, offer) => {
      if (isMeant) return offer.pick();
      offer.close();
      box.execCommand("newlineAndIndent");
    };
    return { Up: move(-1), Down: move(1), Enter: enter };
  }

  /**
   * Nothing is offered for a name that is being bound, for data, or for a word that the program has
   * elsewhere. @param {string} word @param {Position} from
   */
  isOpenOperator(word, from) {
    const [text, start] = [this.box.getValue(), this.box.indexFromPos(from)];
    if (word.length < 2 || text[start - 1] !== "(") return false;
    const forms = formsOf(text);
    const form = forms.find((each) => each.start === start - 1);
    return form !== undefined && isCall(form) &&
      !forms.some((other) => other !== form && other.words.includes(word));
  }

  async markMissingClose() {
    const text = this.box.getValue();
    const line = await this.advisor.missingClose(text);
    if (text !== this.box.getValue()) return;
    if (this.lacking) this.box.removeLineClass(this.lacking, "text", "lacks-close");
    this.lacking = line ? this.box.addLineClass(line - 1, "text", "lacks-close") : null;
  }

  clearMarks() {
    this.box.operation(() => this.box.getAllMarks().forEach((mark) => mark.clear()));
  }

  /** @param {Spot} spot */
  markFault([, line, column]) {
    const from = { line: line - 1, ch: offsetInLine(this.box.getLine(line - 1) ?? "", column) };
    const end = endOfDatum(this.box.getValue(), this.box.indexFromPos(from));
    this.box.markText(from, this.box.posFromIndex(end), { className: "fault" });
    this.box.scrollIntoView(from);
  }

  /** @param {Check[]} checks */
  markChecks(checks) {
    this.box.operation(() => {
      for (const check of checks) {
        const at = this.box.posFromIndex(Number(check.key.split(":")[1]));
        this.box.setBookmark(at, { widget: markOf(check) });
      }
    });
  }
}
