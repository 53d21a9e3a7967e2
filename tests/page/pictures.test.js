// Each picture and caption says what has happened, and can be read whole.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { box, caption, faultsOfEachStep, stepUntil, texts } from "./browser.js";
import { lessons } from "./lessons.js";
import { open, openLink } from "./playground.js";

const steps = (t, program, settings = "", width = undefined) =>
  openLink(t, `#step=1&${settings}code=${encodeURIComponent(program)}`, width);

test("each binding is announced, and is drawn until it is shown freed", async (t) => {
  for (const program of ["(let ((x (list 1 2)) (y 3)) y)", "(let ((x 1)) x) (let* ((y 2)) y) 3",
    "(let loop ((n 2)) (display n) (if (> n 0) (loop (- n 1))))", "(let loop ((n 2)) n)",
    "(define (f x) (lambda () (lambda () x))) (define h ((f 1))) (h) (define h 0)",
    "(list (let ((f (lambda () 1))) (let ((g (lambda () f))) g)))",
    "(map (lambda (n) (lambda () n)) '(1 2 3))"]) {
    const page = await steps(t, program);
    assert.deepEqual((await page.evaluate(faultsOfEachStep)).faults, [], program);
  }
});

test("a procedure names the very cell that it owns", async (t) => {
  let page = await open(t, "(define (f x) (lambda () (lambda () x))) (define h ((f 1)))");
  assert.deepEqual(await texts(page, ".joint"), [
    "owns its scope, from the binding of x, #22, outward",
    "owns #23, the procedure whose call made it"]);
  page = await open(t, "(let* ((n 1) (f (lambda () n)) (g (lambda () f))) (list f g))");
  assert.deepEqual((await texts(page, ".joint")).map((text) => /of (\w)/.exec(text)[1]),
    ["n", "f"]);
  const numbers = await texts(page, ".closure > span:first-child");
  assert.deepEqual(await texts(page, ".cell.given .content"), numbers.map((n) => `λ ${n}`));
});

test("captions know a reserved word, data from code, and a run that shows nothing", async (t) => {
  const page = await steps(t, "(cons car ()) 1");
  await stepUntil(page, /^car is a reserved word/);
  await stepUntil(page, /^That form is done.* #\d+ and \d+ cells of code have lost/);
  assert.match(await caption(await open(t, "(define (square n)\n  (* n n)\n\n  (square 4))")),
    /no value and printed nothing/);
  assert.equal(await caption(await open(t, "(display 1)")), "The run is over.");
  const long = await open(t, readFileSync("examples/exercises/07-total.sld", "utf8"));
  assert.match(await caption(long), /Hint: each call waits for the next.*tail call/);
});

test("on a phone and in a frame, nothing is cut off or too small to read", async (t) => {
  const exercise = readFileSync("examples/exercises/07-total.sld", "utf8");
  const page = await open(t, exercise.replace("(= n 0)", `(= n ${"0".repeat(18)}`), "", 390);
  await page.waitForSelector(".lacks-close");
  const cut = () => [...document.querySelectorAll("#caption, #source, .CodeMirror-line")]
    .filter((e) => e.scrollWidth > Math.min(e.clientWidth, innerWidth) ||
      (e.id === "caption" && e.scrollHeight > e.clientHeight)).map((e) => e.textContent);
  assert.deepEqual(await page.evaluate(cut), []);
  const framed = await steps(t, `(list ${"'word ".repeat(30)}(range 0 40))`,
    "embed&view=fit&", 800);
  await stepUntil(framed, /^\(range 0 40\) gives/);
  assert.deepEqual(await framed.evaluate(cut), []);
  assert.ok((await box(framed, ".cell rect")).height >= 24);
  const fitted = await steps(t, lessons.flatten, "view=fit&", 390);
  assert.deepEqual((await fitted.evaluate(faultsOfEachStep)).faults, []);
});
