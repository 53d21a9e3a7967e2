// A student's work is never lost, and the score is the one that marking gives.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { caption, sild, step, texts, visit } from "./browser.js";
import { code, done, open, openLink, run, start } from "./playground.js";

const stub = readFileSync("examples/exercises/01-third.sld", "utf8");
const solved = stub.replace("'todo", "(car (cdr (cdr xs)))");

async function pick(page, title) {
  await page.click("#menu");
  await page.click(`#groups a:has-text("${title}")`);
  await done(page);
  return code(page);
}

async function menu(page, selector) {
  await page.click("#menu");
  const found = await texts(page, selector);
  await page.keyboard.press("Escape");
  return found;
}

async function anotherTab(page, fragment = "") {
  const tab = await page.context().newPage();
  await tab.goto(page.url().split("#")[0] + fragment);
  return tab;
}

test("the work on an exercise outlasts the menu, Back and its tab", async (t) => {
  const page = await open(t, "");
  await pick(page, "1. Take");
  await run(page, solved);
  await pick(page, "2. ");
  assert.equal(await pick(page, "1. Take"), solved);
  await page.goBack();
  await pick(page, "3. ");
  const tab = await anotherTab(page);
  assert.deepEqual(await menu(tab, "#groups p:has(.tick) a"), ["1. Take a list apart"]);
  assert.equal(await pick(tab, "1. Take"), solved);

  await tab.click("#menu");
  await tab.click("button:text('Start again')");
  assert.equal(await code(tab), stub);
  assert.deepEqual(await menu(tab, "#groups .tick"), []);
  await pick(tab, "Code is");
  await tab.click("#menu");
  await tab.click("#drafts a");
  assert.equal(await code(tab), solved);
});

test("text that another tab, a link or the menu would replace is kept", async (t) => {
  const page = await open(t, stub);
  const tab = await anotherTab(page, new URL(page.url()).hash);
  await run(page, solved);
  await run(tab, `${stub}'other`);
  await pick(page, "New program");
  await page.keyboard.type("'mine");
  assert.equal(await pick(page, "1. Take"), `${stub}'other`);
  assert.deepEqual(await menu(page, "#drafts a"), ["'mine", "1. Take a list apart"]);
  page.once("dialog", (question) => question.accept());
  await page.click("#menu");
  await page.click("#drafts button");
  await page.click("#drafts a");
  assert.equal(await code(page), solved);
});

test("an exercise is not solved by changing its checks", async (t) => {
  const page = await open(t, stub);
  await run(page, `${stub.split("(check")[0]}(check 1 1)`);
  assert.equal(await page.textContent("#tally"), "1 of 1 check holds; but the exercise had others");
  assert.deepEqual(await menu(page, "#groups small"), ["begun"]);
});

test("work in the first format opens, and a damaged item does no harm", async (t) => {
  const page = await open(t, "");
  await page.evaluate(() => Object.assign(localStorage, {
    "sild-work-1:02-swap":
      '{"program":"(read)","input":"7","isStrict":false,"isSolved":true,"time":1}',
    "sild-work-1:01-third": "{", "sild-work-1:draft-1": "null" }));
  assert.equal(await pick(page, "1. Take"), stub);
  assert.deepEqual(await menu(page, "#groups .tick, #drafts a"), ["✓ solved"]);
  await pick(page, "2. ");
  assert.equal(await page.textContent("#output"), "7\n");
});

test("storage that is refused or full is told of, and the tab still keeps the work", async (t) => {
  for (const spoil of [
    () => Object.defineProperty(window, "localStorage", { get: () => { throw new Error("no"); } }),
    () => {
      for (let size = 1 << 22, i = 0; size >= 1; i++) {
        try { localStorage.setItem(`other-${i}`, "x".repeat(size)); } catch { size >>= 1; }
      }
    }]) {
    const page = await open(t, stub);
    await page.evaluate(spoil);
    assert.ok(await page.isHidden("#unkept"));
    await run(page, solved);
    assert.ok(await page.isVisible("#unkept"));
    await pick(page, "2. ");
    assert.equal(await pick(page, "1. Take"), solved);
  }
});

test("Enter completes no name that is being bound, or is data", async (t) => {
  const page = await open(t, "");
  await page.waitForSelector("#names > p", { state: "attached" });
  for (const typed of ["(let ((re", "(let* ((a 1) (re", "(let loop ((re", "(define (re",
    "(lambda (re", "'(a (re", "(quote (re", "`(re", "(lambda (re) (re", "; (re", '"(re']) {
    await page.$eval(".CodeMirror", (editor) => editor.CodeMirror.setValue(""));
    await page.keyboard.type(`${typed}\n`);
    assert.equal((await code(page)).trimEnd(), typed);
  }
  await page.$eval(".CodeMirror", (editor) => editor.CodeMirror.setValue(""));
  await page.keyboard.type("(let ((a `(,(rev\n");
  assert.equal(await code(page), "(let ((a `(,(reverse");
});

test("a ) that is left out in typing is marked on its own line", async (t) => {
  const page = await open(t, "");
  for (const [typed, line] of [["(define (square n)\n(* n n)\n\n(square 4)", 2],
    ["(define (add a b) (+ a b))\n(list (add 1 2\n3\n4)", 2],
    ["(define (f n)\n(if (= n 0\n1\n(* n (f (- n 1)))))\n(f 5)", 2]]) {
    await run(page, "");
    await page.waitForSelector(".lacks-close", { state: "detached" });
    await page.click(".CodeMirror");
    await page.keyboard.type(typed);
    await page.click("#go");
    await done(page);
    assert.match(await page.textContent("#error"), new RegExp(`missing on line ${line},`));
    await page.waitForSelector(".lacks-close");
    assert.deepEqual(await texts(page, ".lacks-close"), [(await code(page)).split("\n")[line - 1]]);
  }
});

test("a double click on Stop only stops", async (t) => {
  const page = await open(t, "");
  await start(page, "(let loop () (loop))");
  await page.dblclick("#go:text('Stop')");
  assert.match(await caption(page), /You have stopped the run/);
});

test("a saved file has a name and a command, and is marked as the page marks it", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "sild-marks-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const page = await open(t, stub, "&input=x&strict");
  await page.click("#share");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.equal(download.suggestedFilename(), "01-third.sld");
  assert.match(await page.textContent("#saved"), /not hold the Input box or the strict setting/);
  assert.equal(await page.textContent("#saved pre >> nth=1"),
    "sild --strict --input 01-third.txt --mark HOMEWORK 01-third.sld");
  await page.keyboard.press("Escape");

  const homework = `(define (f n) 'todo) ; more
    (check (f 0) 0) (for-each (lambda (n) (check (f n) n)) '(1 2)) (check (f 3) 3)
    (define same-as (macro (n) \`(check (f ,n) ,n))) (same-as 4) (same-as 5) ; end`;
  const [given, answer] = [join(folder, "given.sld"), join(folder, "answer.sld")];
  writeFileSync(given, homework);
  for (const changes of [["n"], ["0"], ["(if (< n 2) n (car n))"], ["(if (= n 2) (exit) n)"],
    ["oops"], ["n", "; more", "(exit)"], ["n", "; more", ")"],
    ["(+ 0 (f n))"], ["(if (= n 3) 0 n)"]]) {
    const program = homework.replace("'todo", changes[0]).replace(changes[1], changes[2]);
    await run(page, program);
    writeFileSync(answer, program);
    const row = sild(["--strict", "--mark", given, answer]).stdout.split("\n")[1].split(",");
    assert.match(await page.textContent("#tally"), new RegExp(`^${row[1]} of ${row[2]} `), program);
  }
});

test("a link keeps its score, its step and its settings", async (t) => {
  const fib = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))";
  const isAlike = async (page) => {
    await page.click("#share");
    const other = await openLink(t, new URL(await page.inputValue("#link")).hash);
    await page.keyboard.press("Escape");
    const view = async (p) => [await step(p), await caption(p), await p.textContent("#tally"),
      await p.isVisible("#editor")];
    assert.deepEqual(await view(other), await view(page));
  };
  let page = await open(t, `${fib} (check (fib 20) 6765) (check (fib 1) 1) (check (fib 2) 2)`);
  await page.click(".CodeMirror .cross");
  await page.waitForSelector("#caption:has-text('(check (fib 2) 2)')");
  assert.equal(await page.textContent("#tally"), "2 of 3 checks hold");
  await isAlike(page);
  await page.click("#edit");
  await isAlike(page);

  page = await open(t, `${fib} (fib 34)`);
  await page.keyboard.press("End");
  assert.equal(await caption(page), "The answer is 5702887.");
  await isAlike(page);

  for (const junk of [".", ")", ").", "!", "%3E"]) {
    page = await open(t, "(list 1)", `&strict${junk}`);
    assert.deepEqual([await code(page), await page.isChecked("#strict")], ["(list 1)", true]);
  }
  page = await visit(t, "playground.html", "#code=(list%20&strict)");
  assert.equal(await code(page), "(list &strict)");
});
