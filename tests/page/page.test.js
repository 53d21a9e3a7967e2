// The page that --html writes.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { faultsOfEachStep, sild, visit } from "./browser.js";
import { lessons } from "./lessons.js";

const folder = mkdtempSync(join(tmpdir(), "sild-page-"));
after(() => rmSync(folder, { recursive: true }));

function open(t, program, fragment = "", width = undefined, options = []) {
  const file = join(folder, "steps.html");
  writeFileSync(file, sild(["--html", ...options], program).stdout);
  return visit(t, file, fragment, width);
}

const step = async (page) => Number((await page.textContent("#count")).split(" ")[1]);
const texts = (page, selector) => page.locator(selector).allTextContents();

async function stepUntil(page, words) {
  for (let left = 500; !words.test(await page.textContent("#caption")); left--) {
    assert.ok(left > 0, `no caption has ${words}`);
    await page.keyboard.press("ArrowRight");
  }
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
    /4 owners: the binding of ys #\d+, the binding of ys #\d+, the next of #\d+ and the global/);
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
  await page.locator(".runs", { hasText: /^\(- n 1\)$/ }).click({ position: { x: 3, y: 8 } });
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
  assert.match(await page.textContent("#caption"), /keeps only this much/);
  assert.match(await page.textContent("#owners"), /cut short/);
  assert.equal(await page.textContent("#output"), "1249975000\n");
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
