// Headless Chromium, and the binary. The variables CHROMIUM and SILD name the two programs.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
  chromiumSandbox: process.getuid?.() !== 0, // Chromium will not start as root with its sandbox
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
after(() => browser.close());

export const sild = (options, input) =>
  spawnSync(process.env.SILD ?? "./sild", options, { input, encoding: "utf8", maxBuffer: 1e8 });

// The test fails if the page throws, or asks the network for anything.
export async function visit(t, file, fragment = "", width = 1366, settings = {}) {
  const faults = [];
  const context = await browser.newContext({ viewport: { width, height: 768 }, ...settings });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error));
  page.on("request",
    (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(file) + fragment);
  return page;
}

export const step = async (page) => Number((await page.textContent("#count")).split(" ")[1]);
// The editor shows some spaces as no-break ones.
export const texts = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.replaceAll("\u00a0", " "));
export const caption = (page) => page.textContent("#caption");
export const box = (page, selector) => page.locator(selector).first().boundingBox();

export async function stepUntil(page, words) {
  for (let left = 500; !words.test(await caption(page)); left--) {
    assert.ok(left > 0, `no caption has ${words}`);
    await page.keyboard.press("ArrowRight");
  }
}

// Runs in the page. Goes through every step, and gives what is wrong with any of the pictures.
export function faultsOfEachStep() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const text = (id) => document.getElementById(id).textContent;
  const rect = (element) => element.getBoundingClientRect();
  const inside = (a, b) =>
    a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
  const faults = [];
  const places = new Map();
  let [bindings, wasFolded] = [[], false];
  const steps = Number(text("count").split(" ")[3]);
  document.getElementById("start").click();
  for (let step = 1; step <= steps; step++, document.getElementById("forward").click()) {
    const fault = (words) => faults.push(`step ${step}: ${words}`);
    const boxes = all(".cell").map((cell) => ({ cell, box: rect(cell.querySelector("rect")) }));
    boxes.forEach(({ cell, box }, i) => {
      const [number, place] = [cell.dataset.cell, cell.getAttribute("transform")];
      if ((places.get(number) ?? place) !== place) fault(`#${number} moved`);
      places.set(number, place);
      const overlaps = ({ box: b }) =>
        b.left < box.right && box.left < b.right && b.top < box.bottom && box.top < b.bottom;
      if (boxes.slice(0, i).some(overlaps)) fault(`#${number} overlaps another`);
    });
    const pane = rect(document.getElementById("pane"));
    for (const arrow of all(".arrow")) {
      const toScreen = arrow.getScreenCTM();
      const crossed = Array.from({ length: arrow.getTotalLength() / 3 }, (_, i) => {
        const { x, y } = arrow.getPointAtLength(3 * i).matrixTransform(toScreen);
        if (arrow.closest("#pointers") && x <= pane.left + 1) return undefined;
        return boxes.find(({ box }) =>
          x > box.left + 1 && x < box.right - 1 && y > box.top + 1 && y < box.bottom - 1);
      });
      // An arrow starts inside its own box.
      const hit = crossed.slice(crossed.indexOf(undefined)).find(Boolean);
      if (hit) fault(`the arrow ${arrow.getAttribute("d")} crosses #${hit.cell.dataset.cell}`);
    }
    for (const [selector, id] of [[".cell.new, .cell.freed", "pane"], [".row.found", "calls"],
      [".row.new, .row.freed", "calls"], [".here", "source"]]) {
      const frame = rect(document.getElementById(id));
      const isSeen = (e) => id === "source" ? rect(e).top >= frame.top && rect(e).top < frame.bottom
        : inside(rect(e), frame);
      if (all(selector).length && !all(selector).some(isSeen)) fault(`${selector} is out of view`);
    }
    for (const [, number] of text("caption").matchAll(/#(\d+)/g)) {
      if (!all(`[data-cell="${number}"]`).length) fault(`the caption names #${number}`);
    }
    const rows = all(".row.binding");
    const isFolded = all(".fold").length > 0;
    for (const number of isFolded ? [] : bindings) {
      if (!rows.some((row) => row.dataset.cell === number)) fault(`#${number} has vanished`);
    }
    const appears = (row) => !bindings.includes(row.dataset.cell) && !row.matches(".new");
    if (!isFolded && !wasFolded && rows.some(appears)) fault("a binding is unannounced");
    bindings = all(".row.binding:not(.freed)").map((row) => row.dataset.cell);
    wasFolded = isFolded;
    if (all(".kept").some((card) => !card.querySelector(".row:not(.freed)"))) fault("not kept");
    const caption = document.getElementById("caption");
    if (caption.scrollHeight > caption.clientHeight + 1) fault("the caption is cut off");
    const words = text("caption") + text("calls") + text("boxes");
    if (/PROC|MACRO|#void|\(quote |undefined|_named/.test(words)) fault(words);
    if (text("caption").length < 10) fault("no caption");
  }
  return { faults, steps, boxes: places.size };
}
