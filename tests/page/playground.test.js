// playground.html, opened from the disk.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { faultsOfEachStep, sild, visit } from "./browser.js";
import { lessons } from "./lessons.js";

const done = (page) => page.waitForSelector("body[data-state=done]");
const code = (page) => page.$eval(".CodeMirror", (editor) => editor.CodeMirror.getValue());

async function open(t, program, rest = "", width = undefined) {
  const page = await visit(t, "playground.html", `#code=${encodeURIComponent(program)}${rest}`,
    width);
  await done(page);
  return page;
}

async function run(page, program) {
  await page.$eval(".CodeMirror", (editor, text) => {
    editor.CodeMirror.setValue(text);
    document.getElementById("go").click();
  }, program);
  await done(page);
  return { output: await page.textContent("#output"), error: await page.textContent("#error") };
}

test("it is one file under 2 MB, with the editor's licence", () => {
  assert.ok(statSync("playground.html").size < 2_000_000);
  assert.match(readFileSync("playground.html", "utf8"), /Marijn Haverbeke[^]*Permission is hereby/);
});

test("it gives what the binary gives, on the tests' programs", async (t) => {
  const page = await open(t, "");
  let compared = 0;
  for (const name of ["kernel", "core", "binding", "prelude", "library", "decimals", "reading"]) {
    for (const block of readFileSync(`tests/programs/${name}.txt`, "utf8").split("\n\n")) {
      const program = block.split("\n").filter((line) => line.startsWith("> "))
        .map((line) => line.slice(2)).join("\n");
      const limits = ["--max-depth=500", "--max-steps=5000000", "--max-cells=1000000"];
      const wanted = sild([...limits, "-e", program], "");
      const got = await run(page, program);
      const message = (report) => /\w*Error: .*/.exec(report)?.[0];
      assert.equal(got.output, wanted.stdout, program);
      assert.equal(message(got.error), message(wanted.stderr), program);
      // No step of any of them makes the page throw.
      await page.evaluate(() => {
        for (let i = 0; i < 60; i++) document.getElementById("back").click();
      });
      compared++;
    }
  }
  assert.ok(compared > 150);
});

test("each runaway ends in a LimitError, and spoils nothing", async (t) => {
  const page = await open(t, "");
  for (const program of ["(define (f) (+ 1 (f))) (f)", "(let loop () (loop))",
    "(define (f) (list 1 2 (let* ((x (apply f ()))) x))) (f)", "(define m (macro () (m))) (m)",
    "(define (f) `(((((((((((,(f))))))))))))) (f)", "(define (f x) (map f (list x))) (f 1)",
    "(eval (list 'quasiquote (fold list () (range 0 99999))))", "(range 0 9999999)",
    "(define (f s) (f (implode (list s s)))) (f 1)"]) {
    const { error } = await run(page, program);
    assert.match(error, /LimitError: (more than|too )[^]*a browser has little room/, program);
  }
  assert.match((await run(page, "(fold (lambda (x n) (list x x)) 1 (range 0 99))")).error,
    /LimitError/);
  const deep = await run(page, "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 490)");
  assert.deepEqual(deep, { output: "490\n", error: "" });
});

test("a link is a lesson, with its input, and its text stays text", async (t) => {
  const program = '(list (read-line) "<img src=x onerror=alert(1)> 100% λ")';
  const page = await open(t, program, "&input=a%26b&strict");
  assert.equal(await code(page), program);
  assert.equal(await page.textContent("#output"),
    '("a&b" "<img src=x onerror=alert(1)> 100% λ")\n');
  assert.equal(await page.locator("img").count(), 0);
  assert.match((await run(page, "(list\n  oops)")).error, /NameError/);
  assert.equal(await page.textContent(".CodeMirror .fault"), "oops");
  await page.evaluate(() => location.hash = "#code=((lambda (a & r) (% a 4)) 7)");
  await page.waitForFunction(() => document.getElementById("output").textContent === "3\n");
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

test("each example runs, and a lesson can be stepped through", async (t) => {
  const page = await open(t, lessons.append, "", 390);
  await page.click("#edit");
  await page.waitForSelector("#source:visible");
  assert.deepEqual((await page.evaluate(faultsOfEachStep)).faults, []);
  assert.equal(await page.$eval("html", (root) => root.scrollWidth), 390);
  await page.click("#edit");
  const count = await page.locator("#menu option").count();
  assert.ok(count > 8);
  for (let index = 1; index < count; index++) {
    const before = await code(page);
    await page.selectOption("#menu", { index });
    await page.waitForFunction((old) =>
      document.querySelector(".CodeMirror").CodeMirror.getValue() !== old, before);
    await done(page);
    assert.equal(await page.textContent("#error"), "");
    assert.equal(await page.textContent("#output"), sild([], await code(page)).stdout);
  }
});
