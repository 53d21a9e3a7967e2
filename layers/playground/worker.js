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
 * Each run has a new Sild, so none can spoil the next.
 * @param {Start} start @param {Lesson} lesson @param {boolean} isWatched
 * @returns {Promise<?Run>} null if the browser's own stack has run out
 */
async function runOnce(start, { program, input, isStrict }, isWatched) {
  const print = (/** @type {string} */ news) => postMessage(JSON.parse(news));
  const sild = await start({ print, printErr() {} });
  try {
    return JSON.parse(
      callSild(sild, "run_program", "string", [program, input], [+isStrict, +isWatched]));
  } catch (error) {
    if (/RangeError|InternalError/.test(String(error))) return null;
    throw error;
  }
}

/** @param {Start} start @param {Lesson} lesson */
async function runLesson(start, lesson) {
  const watched = await runOnce(start, lesson, true);
  if (watched && !watched.isCut && !watched.error?.isLimit) return postMessage({ run: watched });
  postMessage({ firstSteps: watched?.events ?? [], isClipped: watched?.isClipped });
  const run = await runOnce(start, lesson, false);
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
