// Runs one program, away from the page, so that the tab never waits. The compiled Sild stands in
// front of this script.
"use strict";

/**
 * @typedef {{ccall: (name: string, result: string, types: string[], values: number[]) => string,
 *   _malloc: (size: number) => number, HEAPU8: Uint8Array}} Sild
 * @param {(settings: object) => Promise<Sild>} start
 */
function serve(start) {
  addEventListener("message", async ({ data: { program, input, isStrict } }) => {
    try {
      const sild = await start({ print() {}, printErr() {} });
      const texts = [program, input].flatMap((text) => {
        const bytes = new TextEncoder().encode(text);
        const address = sild._malloc(bytes.length + 1);
        sild.HEAPU8.set(bytes, address);
        return [address, bytes.length];
      });
      const types = Array(5).fill("number");
      postMessage({ record: sild.ccall("run_program", "string", types, [...texts, +isStrict]) });
    } catch (error) {
      postMessage({ fault: error instanceof RangeError ? "LimitError: too many nested calls for " +
        "this browser\nhint: a browser has little room"
          : `Error: this browser could not run Sild (${error})` });
    }
  });
}
