// The lists of a program's text, for what the page must know without a run.
"use strict";

/**
 * Its words are its elements, with "(" for a list. One that is never closed ends at Infinity.
 * @typedef {{start: number, end: number, words: string[], outer: ?Form, index: number,
 *   isQuoted: boolean}} Form
 */

/** @param {string} word whether it belongs to the datum after it, as a quote does */
const isMark = (word) => /^['`,]/.test(word);

/** @param {string} text @param {number} at just after a #|, which may hold other such comments */
function endOfComment(text, at) {
  const edge = /#\||\|#/g;
  edge.lastIndex = at;
  for (let open = 1, found; (found = edge.exec(text));) {
    if ((open += found[0] === "#|" ? 1 : -1) === 0) return edge.lastIndex;
  }
  return text.length;
}

/** Each word and its offset, but for comments. @param {string} text @param {number} from */
function* tokensOf(text, from = 0) {
  const token = /#[|;]|;.*|"(?:[^"\\]+|\\[^])*"?|[()]|,@|['`,]|[^\s()";]+/g;
  token.lastIndex = from;
  let [toSkip, open] = [0, 0]; // the data that #; has made comments, and the lists open in one
  for (let found; (found = token.exec(text));) {
    const word = found[0];
    if (word === "#|") token.lastIndex = endOfComment(text, token.lastIndex);
    if (word === "#;" && open === 0) ++toSkip;
    if (/^(#\||#?;)/.test(word)) continue;
    if (toSkip === 0) {
      yield { word, at: found.index };
    } else if (!isMark(word)) {
      open = Math.max(0, open + (word === "(" ? 1 : word === ")" ? -1 : 0));
      if (open === 0) --toSkip;
    }
  }
}

/** @param {string} text @returns {Form[]} in the order in which they start */
function formsOf(text) {
  const forms = [];
  /** @type {?Form} */
  let open = null;
  let mark = "";
  for (const { word, at: start } of tokensOf(text)) {
    if (isMark(word)) {
      mark ||= word;
      continue;
    }
    if (word === ")" && open) [open.end, open] = [start + 1, /** @type {?Form} */ (open.outer)];
    else open?.words.push(word);
    if (word === "(") {
      /** @type {boolean} */
      const isQuoted = mark ? mark[0] !== ","
        : Boolean(open?.isQuoted) || /^(quasi)?quote$/.test(open?.words[0] ?? "");
      /** @type {number} */
      const index = (open?.words.length ?? 0) - 1;
      forms.push(open = { start, end: Infinity, words: [], outer: open, index, isQuoted });
    }
    mark = "";
  }
  return forms;
}

/** @param {Form} form whether it is code, and not data or a list of names that are being bound */
function isCall(form) {
  /** @param {?Form} list */
  const isBindings = (list) => /^let\*?$/.test(list?.outer?.words[0] ?? "") &&
    list?.index === (list?.outer?.words[1] === "(" ? 1 : 2);
  const isParameters = form.index === 1 &&
    /^(define|lambda|macro)$/.test(form.outer?.words[0] ?? "");
  return !form.isQuoted && !isParameters && !isBindings(form) && !isBindings(form.outer);
}

/** @param {Form[]} forms the names that they define at the top level */
const definedNames = (forms) => forms.flatMap(({ outer, words }, i) =>
  outer || words[0] !== "define" ? []
    : (words[1] === "(" ? forms[i + 1].words[0] : words[1]) ?? []);

/** @param {string} text its checks, as --mark counts them; none if it has a `check` of its own */
function writtenChecks(text) {
  const forms = text.includes("check") ? formsOf(text) : [];
  return definedNames(forms).includes("check") ? [] : forms.filter((form) =>
    form.words[0] === "check" && isCall(form) && (!form.outer || form.words.length === 3));
}
