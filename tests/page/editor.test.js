// The playground at first contact: what it opens on, the editor, Help and the menu.
import assert from "node:assert/strict";
import { test } from "node:test";
import { caption, sild, texts, visit } from "./browser.js";
import { code, done, open, run } from "./playground.js";

test("it opens on three lines and a program, and Run shows the answer alive", async (t) => {
  const page = await visit(t, "playground.html");
  assert.equal(await page.locator("#welcome p:visible").count(), 3);
  assert.ok(await page.isChecked("#strict"));
  await page.keyboard.press("Control+Enter");
  await done(page);
  assert.match(await caption(page), /^The answer is \(a b c d\)/);
  assert.deepEqual(await texts(page, ".cell.given .content"), ["a", "b", "c", "d"]);
  assert.equal(await page.locator(".freed").count(), 0);
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.locator(".cell.freed").count(), 6);
  assert.match((await run(page, "(lenght '(a))")).error, /NameError[^]*did you mean length/);
});

test("Step starts a program that has not been run", async (t) => {
  const page = await visit(t, "playground.html");
  await page.click("#forward");
  await done(page);
  assert.match(await caption(page), /^The reader/);
  assert.ok(await page.isVisible("#source"));
});

test("Help has each name that :help has, in the same words", async (t) => {
  const page = await open(t, "");
  await page.locator("#help").press("Enter");
  await page.waitForSelector("#names > p");
  const said = (command) => (({ stdout, stderr }) => stdout + stderr)(sild(["-i"], command));
  const names = said(":help\n").split("names:")[1].trim().split(/\s+/).filter((n) => n !== "args");
  const listed = await page.$$eval("#names > *", (rows) => rows.map((row) => row.dataset.name));
  assert.deepEqual(listed.sort(), names.sort());
  await page.keyboard.type("cons");
  assert.equal(await page.textContent("#names > *"), said(":help cons\n").trim());
  await page.keyboard.press("Escape");
  assert.ok(await page.isHidden("#manual"));
});

test("the editor completes names, and leaves a whole one alone", async (t) => {
  const page = await open(t, "");
  // As on a busy machine, each key comes before the next frame is drawn.
  await page.addInitScript(() => { window.requestAnimationFrame = () => 0; });
  await page.reload();
  await page.waitForSelector("#names > p", { state: "attached" });
  await page.click(".CodeMirror");
  await page.keyboard.type("(define quoth 1) (rev");
  assert.match(await page.textContent(".CodeMirror-hint"), /^reverse\(reverse xs\) gives/);
  await page.keyboard.press("Tab");
  await page.keyboard.type(" (list\nquoth");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Control+Space");
  assert.deepEqual(await texts(page, ".CodeMirror-hint b"), ["quote", "quotient", "quoth"]);
  for (const key of ["ArrowUp", "Tab"]) await page.keyboard.press(key);
  assert.match(await code(page), /^\(define quoth 1\) \(reverse \(list\n +quoth$/);
});

test("the editor marks the line on which a ) is probably missing", async (t) => {
  const page = await open(t, "(define (f x)\n  (if (null x\n      0\n      1))\n(f ())");
  const line = /missing on line (\d+)/.exec(await page.textContent("#error"))[1];
  await page.waitForSelector(".lacks-close");
  assert.deepEqual(await texts(page, ".lacks-close"), [(await code(page)).split("\n")[line - 1]]);
  await run(page, '(list "(" 1) ; (');
  await page.waitForSelector(".lacks-close", { state: "detached" });
});

test("the editor indents and matches, and what was typed survives a reload", async (t) => {
  const page = await open(t, "");
  await page.click(".CodeMirror");
  await page.keyboard.type("(define (four x)\nx)");
  await page.waitForSelector(".CodeMirror-matchingbracket");
  await page.keyboard.type("\n(four 5)");
  await page.reload();
  await done(page);
  assert.equal(await code(page), "(define (four x)\n  x)\n(four 5)");
  assert.equal(await page.textContent("#output"), "5\n");
});

test("the arrow keys move through the menu, Enter loads, and Back undoes that", async (t) => {
  const page = await open(t, "'mine");
  await page.locator("#menu").press("Enter");
  for (const key of ["Down", "Down", "Down", "Up"]) await page.keyboard.press(`Arrow${key}`);
  assert.equal(await code(page), "'mine");
  await page.keyboard.press("Enter");
  await page.waitForSelector("#output:text('(a b c d)')");
  assert.ok(await page.isChecked("#strict"));
  await page.goBack();
  await page.waitForSelector("#output:text('mine')");
  assert.ok(!await page.isChecked("#strict"));
});
