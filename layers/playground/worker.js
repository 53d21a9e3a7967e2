// Sild works away from the page, so that the tab never waits. The compiled Sild stands in front of
// this script.
"use strict";

/**
 * @typedef {{ccall(name: string, result: string, types: string[], values: number[]): string,
 *   _malloc(size: number): number, _free(address: number): void, HEAPU8: Uint8Array}} Sild
 * @typedef {(settings: object) => Promise<Sild>} Start
 */

/**
 * Each text is passed as its address and its size.
 * @param {Sild} sild @param {string} name @param {string} result its type
 * @param {string[]} texts @param {number[]} numbers
 */
function callSild(sild, name, result, texts = [], numbers = []) {
  const placed = texts.map((text) => {
    const bytes = new TextEncoder().encode(text);
    const address = sild._malloc(bytes.length + 1);
    sild.HEAPU8.set(bytes, address);
    return [address, bytes.length];
  });
  const values = [...placed.flat(), ...numbers];
  const answer = sild.ccall(name, result, values.map(() => "number"), values);
  for (const [address] of placed) sild._free(address);
  return answer;
}

/**
 * @param {Sild} sild a new one, so that no run can spoil the next
 * @param {Lesson} lesson @param {boolean} isWatched
 * @returns {?Run} null if the browser's own stack has run out
 */
function runOnce(sild, { program, input, isStrict }, isWatched) {
  try {
    return JSON.parse(
      callSild(sild, "run_program", "string", [program, input], [+isStrict, +isWatched]));
  } catch (error) {
    if (/RangeError|InternalError/.test(String(error))) return null;
    throw error;
  }
}

/**
 * Both are started at once, because in WebKit one that is started after a run is many times slower.
 * @param {Start} start @param {Lesson} lesson
 */
async function runLesson(start, lesson) {
  const print = (/** @type {string} */ news) => postMessage(JSON.parse(news));
  const [first, second] = await Promise.all([0, 1].map(() => start({ print, printErr() {} })));
  const watched = runOnce(first, lesson, true);
  if (watched && !watched.isCut && !watched.error?.isLimit) return postMessage({ run: watched });
  postMessage({ firstSteps: watched?.events ?? [], isClipped: watched?.isClipped });
  const run = runOnce(second, lesson, false);
  postMessage(run ? { run } : { isTooDeep: true });
}

/** A worker either runs one lesson, or answers the editor's questions. @param {Start} start */
function serve(start) {
  /** @type {Promise<Sild> | undefined} */
  let advisor;
  addEventListener("message", async ({ data: { lesson, text } }) => {
    try {
      if (lesson) return await runLesson(start, lesson);
      const sild = await (advisor ??= start({ print() {}, printErr() {} }));
      postMessage(text === undefined ? JSON.parse(callSild(sild, "list_help", "string"))
        : callSild(sild, "line_of_missing_close", "number", [text]));
    } catch (error) {
      postMessage({ fault: String(error) });
    }
  });
}
