// The playground's runs and links.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { caption, faultsOfEachStep, sild, texts } from "./browser.js";
import { lessons } from "./lessons.js";
import { choose, code, open, openLink, run, start } from "./playground.js";

test("it is one file under 2 MB, with the editor's licence", () => {
  assert.ok(statSync("playground.html").size < 2_000_000);
  assert.match(readFileSync("playground.html", "utf8"), /Marijn Haverbeke[^]*Permission is hereby/);
});

test("it gives what the binary gives, on the tests' programs", async (t) => {
  const page = await open(t, "");
  const stride = process.env.SILD_THOROUGH ? 1 : 3;
  let [seen, compared] = [0, 0];
  for (const name of ["primitives", "reading", "binding", "macros", "control", "numbers", "text",
    "lists", "library-names"]) {
    for (const block of readFileSync(`tests/cases/${name}.txt`, "utf8").split("\n\n")) {
      const program = block.split("\n").filter((line) => line.startsWith("> "))
        .map((line) => line.slice(2)).join("\n");
      if (!program || seen++ % stride !== 0) continue;
      const limits = ["--max-depth=2000000", "--max-cells=12000000"];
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
  assert.ok(compared > 150 / stride);
});

test("a run that outgrows its steps gives its answer, and shows the first of them", async (t) => {
  const page = await open(t, "");
  const deep = "(display 'deep) (define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 50000)";
  assert.deepEqual(await run(page, deep), { output: "deep\n50000\n", error: "" });
  assert.equal(await caption(page), "The answer is 50000.");
  await page.fill("#slider", "9");
  assert.equal(await page.textContent("#output"), "deep\n");
  assert.equal(await page.textContent(".running .title code"), "(f 50000)");
  const long = `(let loop ((n 0))
    (when (= (% n 4000000) 1) (display n)) (if (< n 10000000) (loop (+ n 1)) (car n)))`;
  const { output, error } = await run(page, long);
  assert.equal(output, "1\n4000001\n8000001\n");
  assert.match(error, /^program:2:\d+: TypeError: car/);
});

test("each runaway ends in a LimitError, keeps its output, and has a likely hint", async (t) => {
  const page = await open(t, "");
  const [base, room] = [/base case/, /a browser has little room/];
  for (const [program, ...hints] of [["(define (f) (+ 1 (f))) (f)", base],
    ["(let loop () (loop))", base], ["(define (f x) (map f (list x))) (f 1)", base],
    ["(define (f) (list 1 2 (let* ((x (apply f ()))) x))) (f)", base],
    ["(define (f s) (f (implode (list s s)))) (f 1)", base],
    ["(define m (macro () (m))) (m)", base, room],
    ["(define (f) `(((((((((((,(f))))))))))))) (f)", base, room],
    ["(eval (list 'quasiquote (fold list () (range 0 99999))))", room],
    ["(length (range 0 99999999))", room]]) {
    const { output, error } = await run(page, `(display 'kept) ${program}`);
    assert.equal(output, "kept\n", program);
    assert.match(error, /LimitError: (more than|too )/, program);
    assert.deepEqual([base, room].filter((hint) => hint.test(error)), hints, program);
  }
});

test("a slow run can be stepped through meanwhile, and stopped", async (t) => {
  const page = await open(t, "");
  await start(page, "(check 1 1) (let loop ((n 0)) (when (= n 9999) (display n)) (loop (+ n 1)))");
  await page.waitForSelector("body[data-state='going on']");
  await page.fill("#slider", "1");
  await page.click("#go:text('Stop')");
  assert.match(await caption(page), /^The reader/);
  await page.keyboard.press("End");
  assert.match(await caption(page), /You have stopped the run/);
  assert.deepEqual(await texts(page, "#output, #tally"), ["1 of 1 check holds", "9999\n"]);
});

test("a program that reads from an empty box is told where input goes", async (t) => {
  const page = await open(t, "(read-line)");
  assert.match(await page.textContent("#warnings"), /Type it in the Input box/);
  await page.fill("#input", "hello");
  assert.deepEqual(await run(page, "(list (read-line) (read-line))"),
    { output: '("hello" #eof)\n', error: "" });
  assert.equal(await page.textContent("#warnings"), "");
});

test("each link of the first format keeps its meaning", async (t) => {
  for (const [link, program, input, isStrict] of [
    ["#code=oops", "oops", "", false],
    ["#code=(list%20a%20&step=3&embed)", "(list a &step=3&embed)", "", false],
    ["#code='a&code=b&input=x%26y%0az&strict", "'a&code=b", "x&y\nz", true],
    ["#code=%28%25%207%204%29&strict", "(% 7 4)", "", true]]) {
    const page = await openLink(t, link);
    assert.deepEqual([await code(page), await page.inputValue("#input"),
      await page.isChecked("#strict")], [program, input, isStrict]);
    assert.equal(await page.textContent("#output"), sild(["-e", program], "").stdout);
  }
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

test("each example runs, and a lesson can be stepped through", async (t) => {
  const page = await open(t, lessons.append, "", 390);
  await page.click("#edit");
  await page.waitForSelector("#source:visible");
  assert.deepEqual((await page.evaluate(faultsOfEachStep)).faults, []);
  assert.equal(await page.$eval("html", (root) => root.scrollWidth), 390);
  await page.click("#edit");
  const count = await page.locator("#groups div:not(:last-child) a").count();
  assert.ok(count > 8);
  for (let index = 0; index < count; index++) {
    await choose(page, index);
    assert.equal(await page.textContent("#error"), "");
    assert.equal(await page.textContent("#output"), sild([], await code(page)).stdout);
  }
});
