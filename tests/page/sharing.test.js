// The playground in a class: homework, and sharing a step.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { box, caption, faultsOfEachStep, step, stepUntil, texts, visit } from "./browser.js";
import { lessons } from "./lessons.js";
import { choose, code, done, open, openLink, run } from "./playground.js";

test("a homework is ticked and crossed, and a cross steps through its check", async (t) => {
  const homework = "; Double n.\n(define (double n) 0)\n(check (double 0) 0)\n(check (double 2) 4)";
  const page = await open(t, homework, "&strict");
  assert.deepEqual(await texts(page, ".CodeMirror-line:has(.mark)"),
    ["✓(check (double 0) 0)", "✗(check (double 2) 4)"]);
  assert.match(await caption(page), /1 of 2 checks hold/);
  assert.match(await page.textContent("#failures"), /program:4:1: check failed: got 0, expected 4/);
  await page.locator(".CodeMirror .cross").press("Enter");
  assert.match(await caption(page), /the text \(check \(double 2\) 4\)/);
  await stepUntil(page, /^The check fails: it got 0, and expected 4/);
  await run(page, homework.replace("n) 0", "n) (* 2 n)"));
  assert.equal(await page.textContent("#tally"), "2 of 2 checks hold");
});

test("a check that comes after a long one can be stepped through, and shared", async (t) => {
  const page = await open(t, `(define (f n) (if (= n 0) 0 (f (- n 1))))
    (check (f 99999) 0) ; 😀\n(check (f 1) 1)`);
  await page.click(".CodeMirror .cross");
  await page.waitForSelector("#caption:has-text('(check (f 1) 1)')");
  assert.equal(await page.textContent("#tally"), "1 of 2 checks hold");
  await stepUntil(page, /^Tail call: \(f 0\)/);
  await page.click("#share");
  const other = await openLink(t, new URL(await page.inputValue("#link")).hash);
  assert.equal(await caption(other), await caption(page));
  assert.equal(await code(other), await code(page));
});

test("each of the menu's ten exercises fails as given, and passes with its answer", async (t) => {
  const page = await open(t, "");
  const first = await page.locator("#groups div:not(:last-child) a").count();
  const files = readdirSync("tests/answers").sort();
  assert.deepEqual([files.length, await page.locator("#groups a").count()], [10, first + 10]);
  for (const [i, file] of files.entries()) {
    await choose(page, first + i);
    assert.equal(await page.getAttribute("#tally", "class"), "cross", file);
    const given = await code(page);
    await run(page, readFileSync(`tests/answers/${file}`, "utf8") +
      given.slice(given.lastIndexOf("\n\n")));
    assert.match(await page.textContent("#tally"), /^(\d) of \1 checks hold$/, file);
  }
});

test("Share copies a link to this step, and gives an iframe that shows it whole", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "sild-slide-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const page = await openLink(t, `#step=1&code=${encodeURIComponent(lessons.append)}`, 1280,
    { permissions: ["clipboard-read", "clipboard-write"] });
  await stepUntil(page, /^cons makes/);
  await page.locator("#share").press("Enter");
  await page.waitForSelector("#copied:text('The link is copied')");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = await openLink(t, new URL(link).hash);
  assert.deepEqual([await step(other), await caption(other)],
    [await step(page), await caption(page)]);

  writeFileSync(join(folder, "slide.html"), await page.inputValue("#frame"));
  const frame = (await visit(t, join(folder, "slide.html"))).frames()[1];
  await done(frame);
  assert.equal(await caption(frame), await caption(page));
  assert.deepEqual(await frame.$eval("html", (root) => [root.scrollWidth, root.scrollHeight]),
    [800, 500]);
  for (const id of ["#source", "#calls", "#pane"]) assert.ok((await box(frame, id)).height > 110);
  assert.deepEqual((await frame.evaluate(faultsOfEachStep)).faults, []);
});

test("a program that is too long for an address says so, and is not lost", async (t) => {
  const page = await open(t, "");
  const program = `${`; ${"() ".repeat(30)}\n`.repeat(4000)}'end`;
  await run(page, program);
  assert.ok(await page.isVisible("#long"));
  await page.waitForURL(/#too-long$/);
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await done(page);
  assert.ok(await code(page) === program);
  await page.click("#share");
  assert.match(await page.textContent("#copied"), /too long for an address/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.ok(readFileSync(await download.path(), "utf8") === program);
  assert.match(await caption(await visit(t, "playground.html", "#too-long")), /holds no program/);
});

test("a link's text stays text in a check's report, the completions and the iframe", async (t) => {
  const markup = "<img/src=x/onerror=alert&#40;>";
  const link = `#view="><img>&code=${encodeURIComponent(
    `(define ab${markup.slice(0, -2)}> 1) (check "${markup}" 1)`)}`;
  const page = await openLink(t, link);
  assert.ok((await page.textContent("#failures")).includes(markup));
  await page.click(".CodeMirror");
  await page.keyboard.type("\n(ab");
  await page.waitForSelector(".CodeMirror-hint:has-text('<img')");
  await page.click("#share");
  assert.match(await page.inputValue("#frame"), /^<iframe src="[^"<>]*" width="800"/);
  assert.equal(await page.locator("img").count(), 0);
});
