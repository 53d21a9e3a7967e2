// Ways to use playground.html, opened from the disk.
import { visit } from "./browser.js";

export const done = (page) => page.waitForSelector("body[data-state=done]");
export const code = (page) => page.$eval(".CodeMirror", (editor) => editor.CodeMirror.getValue());

export async function openLink(t, fragment, width = undefined, settings = {}) {
  const page = await visit(t, "playground.html", fragment, width, settings);
  await done(page);
  return page;
}

export const open = (t, program, rest = "", width = undefined) =>
  openLink(t, `#code=${encodeURIComponent(program)}${rest}`, width);

export const start = (page, program) => page.$eval(".CodeMirror", (editor, text) => {
  editor.CodeMirror.setValue(text);
  document.getElementById("go").click();
}, program);

export async function run(page, program) {
  await start(page, program);
  await done(page);
  return { output: await page.textContent("#output"), error: await page.textContent("#error") };
}

// Chooses an entry of the menu, and waits for its run.
export async function choose(page, index) {
  const before = await code(page);
  await page.click("#menu");
  await page.click(`#groups a >> nth=${index}`);
  await page.waitForFunction((old) =>
    document.querySelector(".CodeMirror").CodeMirror.getValue() !== old, before);
  await done(page);
}
