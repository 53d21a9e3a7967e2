// The page that --html writes.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { box, caption, faultsOfEachStep, sild, step, stepUntil, texts, visit } from "./browser.js";
import { lessons } from "./lessons.js";

const folder = mkdtempSync(join(tmpdir(), "sild-page-"));
after(() => rmSync(folder, { recursive: true }));

function open(t, program, fragment = "", width = undefined, options = []) {
  const file = join(folder, "steps.html");
  writeFileSync(file, sild(["--html", ...options], program).stdout);
  return visit(t, file, fragment, width);
}

const factorial = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))\n(list (fact 4) 'next)";

for (const [name, program] of Object.entries(lessons)) {
  test(`each step can be followed, on a laptop and a phone: ${name}`, async (t) => {
    for (const [width, showsCode] of [[1366, false], [1366, true], [390, false]]) {
      const page = await open(t, program, "", width);
      await page.setChecked("#code", showsCode);
      const { faults, steps, boxes } = await page.evaluate(faultsOfEachStep);
      assert.deepEqual(faults, []);
      assert.ok(steps > 10 && boxes > 3);
      assert.equal(await page.textContent("#output"), sild(["--print"], program).stdout);
      assert.equal(await page.$eval("html", (root) => root.scrollWidth), width);
    }
  });
}

test("a waiting form shows its values so far, and a deep stack folds", async (t) => {
  let page = await open(t, factorial);
  await stepUntil(page, /^Call \(fact 2\)/);
  const forms = await texts(page, ".form");
  assert.deepEqual(forms.slice(0, 3), ["(list ☐ 'next)", "(* 4 ☐)", "(* 3 ☐)"]);
  page = await open(t, factorial.replace("4", "12"));
  await stepUntil(page, /^Call \(fact 0\)/);
  assert.match(await page.textContent("#calls"), /\(fact 12\).*9 more calls.*\(fact 2\)/);
});

test("a shared tail is drawn once, in its list's row, and names its owners", async (t) => {
  const page = await open(t, lessons.append);
  await stepUntil(page, /^cons makes cell #\d+\. It holds b.*4 owners/);
  assert.deepEqual(await texts(page, ".content"), ["a", "b", "b", "c", "d"]);
  assert.equal(await page.locator("#pointers .arrow").count(), 2);
  const tops = await page.$$eval(".cell", (all) => all.map((cell) => cell.getCTM().f));
  assert.equal(new Set(tops.slice(2)).size, 1);
  await page.locator(".cell").nth(3).focus();
  assert.match(await page.textContent("#owners"),
    /4 owners: the binding of ys #\d+ and #\d+, the next of #\d+ and the global/);
  assert.equal(await page.locator(".owner").count(), 4);
});

test("a name is found in a scope that has outlived its call", async (t) => {
  const page = await open(t, lessons.closure);
  await stepUntil(page, /^Look up n/);
  assert.match(await page.textContent(".kept"), /\(adder 5\).*n = 5found/);
  assert.deepEqual(await texts(page, ".passed code"), ["add5: procedure (x)", "x = 1"]);
});

test("a tail call replaces its card", async (t) => {
  const page = await open(t, lessons.loop);
  await stepUntil(page, /^Tail call/);
  assert.match(await page.textContent(".replaced"), /\(last \(a b c\)\).*freed/);
  await stepUntil(page, /^Look up xs.*\(c\)\.$/);
  assert.equal(await page.locator(".binding").count(), 1);
});

test("the code's cells start on for one short form, and a file's last value shows", async (t) => {
  const page = await open(t, "(cons 'a '(b))", "", undefined, ["-q"]);
  assert.deepEqual(await texts(page, ".content"), ["cons", "quote", "quote", "a", "b"]);
  await page.keyboard.press("End");
  assert.equal(await page.textContent("#note"), "The last value is (a b)");
  assert.equal(await (await open(t, factorial)).isChecked("#code"), false);
});

test("the keys, the slider, the source and the address move through the steps", async (t) => {
  const page = await open(t, factorial);
  await page.locator(".runs", { hasText: /^\(- n 1\)$/ }).dispatchEvent("click");
  assert.equal(await page.textContent(".form:last-child >> nth=-1"), "(- 4 1)");
  await stepUntil(page, /^Call \(fact 3\)/);
  await page.keyboard.press("o");
  assert.match(await page.textContent("#caption"), /^The call \(fact 3\) is over, and gives 6/);
  await page.keyboard.press("u");
  assert.match(await page.textContent("#caption"), /^The call \(fact 4\) is over, and gives 24/);
  await page.keyboard.press("Home");
  await page.keyboard.press("f");
  assert.match(await page.textContent("#caption"), /\(fact 0\) is over.* #\d+ has lost its last/);
  await page.fill("#slider", "9");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await step(page), 8);
  await page.waitForURL(/#8$/);
  await page.reload();
  assert.equal(await step(page), 8);
});

test("the address keeps up with a key that is held down", async (t) => {
  const page = await open(t, "(let loop ((n 0)) (if (< n 99) (loop (+ n 1))))");
  await page.evaluate(() => {
    for (let i = 0; i < 450; i++) document.getElementById("forward").click();
  });
  await page.waitForURL(/#451$/);
});

test("an error is the last step, with its message", async (t) => {
  const page = await open(t, "(define (f x) (+ 1 (car x)))\n(display 'before)\n(f 5)", "#999");
  assert.match(await page.textContent("#caption"), /TypeError: car expected a non-empty list/);
  assert.deepEqual(await texts(page, ".running .form"), ["(+ 1 ☐)", "(car 5)"]);
  assert.equal(await page.textContent(".fault"), "(car x)");
  assert.equal(await page.textContent("#output"), "before\n");
  assert.match(await (await open(t, "(a", "#999")).textContent("#error"), /SyntaxError/);
});

test("a long run and a long list are cut short, and say so", async (t) => {
  const page = await open(t, "(fold (lambda (n x) (+ n x)) 0 (range 0 50000))", "#99999");
  assert.equal(await caption(page), "The answer is 1249975000.");
  assert.equal(await page.textContent("#output"), "1249975000\n");
  assert.equal(await page.locator(".cell, .card").count(), 0);
  await page.keyboard.press("ArrowLeft");
  assert.match(await caption(page), /keeps only this much/);
  assert.match(await page.textContent("#owners"), /cut short/);
});

test("the program's text stays text", async (t) => {
  const markup = "</script><!--<script><img src=x onerror=alert(1)> /*run*/ /*style*/ \u2028 &lt;";
  const program = `; 😀\n(display "😀" (car '("${markup}")))\n`;
  const page = await open(t, program, "#2", 360);
  assert.equal(await page.textContent(".here"), `(car '("${markup}"))`);
  await page.keyboard.press("End");
  assert.equal(await page.textContent("#source"), program);
  assert.equal(await page.textContent("#output"), `😀 ${markup}\n`);
  assert.equal(await page.locator("img").count(), 0);
  assert.match(await (await open(t, "")).textContent("#caption"), /no forms/);
});

test("captions tell of a lambda, an &, let* and the library as they are written", async (t) => {
  const page = await open(t, `other ((lambda (x) x) 3) (define (f a & r) r) (f 1 2 3) (f 1)
    (let* ((x 1) (y (+ x 1)) (z y)) z) (list + map sum nil args)`);
  for (const words of [/^other has no binding/, /^Call \(\(lambda \(x\) …\) 3\)\./,
    /^Call \(f 1 2 3\)\..* gathers the other operands in the list \(2 3\)\./,
    /^Call \(f 1\)\..* in the list \(\)\./,
    /^let\* binds x to 1 in a new cell, #\d+\. The next/, /^Look up x\. Its binding/,
    /^let\* binds y to 2 /, /^let\* binds z to 2 .* Its body comes next/,
    /^Look up \+\. It is one of Sild's own/, /^Look up map\. It is one of Sild's own/,
    /^Look up sum\. It is one of Sild's own/, /^Look up nil\. It is Sild's own name for \(\)/,
    /^Look up args\. It is a global name/]) {
    await stepUntil(page, words);
  }
  assert.deepEqual((await page.evaluate(faultsOfEachStep)).faults, []);
});

test("an error's caret stays under its place when the line wraps", async (t) => {
  const page = await open(t, `(list "${"日本 long ".repeat(5)}" (car 5) 'more)`, "#999", 390);
  assert.equal(await page.textContent(".caret"), "(");
  assert.match(await page.$eval(".caret", (caret) => caret.nextSibling.textContent), /^car 5/);
  assert.equal(await page.$eval(".caret", (e) => getComputedStyle(e, "::after").content), '"^"');
  assert.ok((await box(page, ".caret")).y > (await box(page, ".quoted")).y + 10);
});

test("checks are marked and counted, and a cross leads to the steps of its check", async (t) => {
  const page = await open(t, `(define (f n) (check n 1))
    (check (car '(a)) 'a) (check (car 5) 5) (for-each f '(1 2 3)) (error 1) (check 1 1)`);
  assert.deepEqual(await texts(page, "#source .mark"), ["✗", "✓", "✗", "?"]);
  assert.equal(await page.textContent("#tally"), "1 of 4 checks hold; 1 did not finish");
  await page.click("#source .cross >> nth=1");
  assert.match(await caption(page), /the text \(check \(car 5\) 5\)/);
  await stepUntil(page, /^The check fails here. TypeError: car/);
  await page.click("#source .cross >> nth=0");
  assert.match(await caption(page), /^Look up n.* holds 2/);
  await page.keyboard.press("ArrowRight");
  assert.equal(await caption(page), "The check fails: it got 2, and expected 1.");
  assert.deepEqual((await page.evaluate(faultsOfEachStep)).faults, []);
  const own = await open(t, "(define (check x) x) (check 1)");
  assert.equal(await own.locator(".mark").count(), 0);
});

test("one can step by calls only, and the address keeps the view", async (t) => {
  const page = await open(t, factorial.replace("4", "1"));
  await page.check("#by-calls");
  const seen = [];
  for (const key of ["Right", "Right", "Right", "Right", "Right", "Left"]) {
    await page.keyboard.press(`Arrow${key}`);
    seen.push(/^.*?\)/.exec(await caption(page))[0]);
  }
  assert.deepEqual(seen, ["Call (fact 1)", "Call (fact 0)", "The call (fact 0)",
    "The call (fact 1)", "The answer is (1 next)", "The call (fact 1)"]);
  await page.waitForURL(new RegExp(`#${await step(page)}&view=by-calls$`));
  await page.reload();
  assert.ok(await page.isChecked("#by-calls"));
});

test("the panes are resized by mouse and by key, and a picture fits its pane", async (t) => {
  const page = await open(t, "(range 0 7)", "#999");
  const width = async (id) => Math.round((await box(page, id)).width);
  const [program, cells, now] = [await width("#program"), await width("#cells"), await step(page)];
  await page.locator("#grip-1").press("ArrowLeft");
  assert.deepEqual([await width("#program"), await step(page)], [program - 30, now]);
  const grip = await box(page, "#grip-2");
  await page.hover("#grip-2");
  await page.mouse.down();
  await page.mouse.move(grip.x + grip.width / 2 - 100, 300);
  await page.mouse.up();
  assert.equal(await width("#cells"), cells + 100);
  const overflows = () => page.$eval("#pane", (pane) => pane.scrollWidth > pane.clientWidth);
  assert.ok(await overflows());
  await page.check("#fit");
  assert.ok(!await overflows());
});

test("there are larger text, a dark theme, and a layout for paper", async (t) => {
  const page = await open(t, lessons.append);
  await stepUntil(page, /^cons makes/);
  const sizes = async () => [await box(page, ".cell rect"), await box(page, ".binding")];
  const before = await sizes();
  await page.check("#large");
  (await sizes()).forEach(({ height }, i) => assert.ok(height > 1.15 * before[i].height));
  assert.deepEqual((await page.evaluate(faultsOfEachStep)).faults, []);
  const paper = () => page.$eval("#pane", (pane) => getComputedStyle(pane).backgroundColor);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await paper(), "rgb(27, 33, 44)");
  await page.emulateMedia({ media: "print" });
  assert.equal(await paper(), "rgb(255, 255, 255)");
  assert.equal(await page.locator("button:visible, input:visible").count(), 0);
  assert.ok(await page.$$eval(".pane, #calls", (panes) =>
    panes.every((pane) => pane.scrollHeight <= pane.clientHeight + 1)));
});

test("Share gives a link to this step", async (t) => {
  const page = await open(t, factorial, "#7");
  await page.locator("#share").press("Enter");
  assert.match(await page.inputValue("#link"), /steps\.html#7$/);
  assert.match(await page.inputValue("#frame"), /steps\.html#7&amp;embed&amp;view=fit" width/);
});

test("a long list of owners is told in full, and stays, on a laptop and a phone", async (t) => {
  const names = [..."abcdefgh"].map((letter) => `(define name-${letter} xs)`).join(" ");
  for (const width of [1366, 390]) {
    const page = await open(t, `(define xs '(z)) ${names} (map (lambda (n) xs) (range 0 30))`, "",
      width);
    await stepUntil(page, /^\(map/);
    await page.locator(".cell:has(.content:text-is('z'))").hover();
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
    assert.match(await page.textContent("#owners"),
      /has 39 owners: the value of (#\d+, ){3}#\d+ and 26 more, .*name-c and 5 others\.$/);
    assert.ok(await page.$eval("#owners", (text) => text.scrollHeight <= text.clientHeight));
  }
});

test("the far end of a long list is shared, and not new", async (t) => {
  for (const form of ["(drop 150 xs)", "(cdr (drop 99 xs))", "(drop 150 (range 0 200))"]) {
    const page = await open(t, `(define xs (range 0 200)) ${form}`);
    await stepUntil(page, /^\((drop 150|cdr) .* gives/);
    assert.match(await caption(page), /Nothing is copied/);
    assert.equal(await page.locator(".cell.new").count(), 0);
  }
});

test("a call is captioned with the name that it uses", async (t) => {
  const page = await open(t, "(define (f x) x) (define g f) (g 1) (f 2)");
  await stepUntil(page, /^Call/);
  assert.match(await caption(page), /^Call \(g 1\)/);
  await stepUntil(page, /^Call \(f 2\)/);
});

test("two versions of a long table read differently, and one reads the same", async (t) => {
  for (const size of [30, 2000]) {
    const page = await open(t, `(define ns (range 0 ${size})) (define a (table (map list ns ns)))
      (define b (with 29 'x a)) (define c a)`);
    const told = [];
    for (const name of "abc") {
      await stepUntil(page, new RegExp(`^${name} is now|only this much`));
      told.push(/‹table \d+, of \d+ entries/.exec(await caption(page))?.[0]);
    }
    assert.ok(told[0] && told[0] !== told[1] && told[0] === told[2], String(told));
  }
});

test("a cell keeps the focus from step to step, and then its pane has it", async (t) => {
  const page = await open(t, "(car (cons 'a (list 'b 'c))) 'next");
  await stepUntil(page, /^\(list/);
  const focused = () => page.evaluate(() => {
    const { id, dataset } = document.activeElement;
    return dataset.cell ?? id;
  });
  await page.locator(".cell").first().focus();
  const number = await focused();
  await page.keyboard.press("ArrowRight");
  assert.equal(await focused(), number);
  assert.match(await page.textContent("#owners"), new RegExp(`^#${number} has`));
  await stepUntil(page, /next/);
  assert.equal(await focused(), "pane");
});
