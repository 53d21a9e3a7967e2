// The page that --html writes, in headless Chromium. SILD and CHROMIUM name the two programs.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "sild-page-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
const faults = [];
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const sild = (option, input) =>
  spawnSync(process.env.SILD ?? "./sild", [option], { input, encoding: "utf8", maxBuffer: 1e8 });

async function open(t, program, fragment = "", width = 1200) {
  const file = join(folder, "steps.html");
  writeFileSync(file, sild("--html", program).stdout);
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  page.on("pageerror", (error) => faults.push(error));
  page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults.splice(0), []);
  });
  await page.goto(pathToFileURL(file) + fragment);
  return page;
}

const text = (page, selector) => page.textContent(selector);
const step = async (page) => Number((await text(page, "#count")).split(" ")[1]);
const cells = (page) => page.$$eval(".cell", (all) => all.map((cell) => ({
  number: Number(cell.dataset.cell),
  isNew: cell.classList.contains("new"),
  isFreed: cell.classList.contains("freed"),
  place: cell.getAttribute("transform"),
  words: cell.textContent,
})));

// The numbers that follow a word in the brackets of a trace line.
function numbers(line, word) {
  const listed = line.match(new RegExp(`[[ ]${word} (#[-#\\d ]*)`))?.[1] ?? "";
  return [...listed.matchAll(/#(\d+)(?:-#(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: last - first + 1 }, (_, i) => Number(first) + i));
}

const sharing = "(define xs '(b c))\n(define ys (cons 'a xs))\n(list xs ys (cons 'z xs))";
const loop = "(define (last xs) (cond (cdr xs) (last (cdr xs)) (car xs)))\n(last '(a b c))";
const closure = "(define (adder n) (lambda (x) (+ x n)))\n(map (adder 5) (range 0 2))";
const factorial = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))\n(list (fact 3) 'next)";

for (const [name, program] of Object.entries({ sharing, loop, closure, factorial })) {
  test(`the cells agree with the trace, and keep their places: ${name}`, async (t) => {
    const page = await open(t, program);
    const lines = sild("--trace", program).stderr.trimEnd().split("\n");
    assert.equal(await text(page, "#count"), `step 1 of ${lines.length}`);
    const live = new Set();
    const places = new Map();
    for (const line of lines) {
      const [made, freed] = [numbers(line, "made"), numbers(line, "freed")];
      const shown = await cells(page);
      const having = (flag) => shown.filter((cell) => cell[flag]).map((cell) => cell.number).sort();
      const makesCode = /^(read the form|\(define \()/.test(line);
      if (!makesCode) assert.deepEqual(having("isNew"), [...made].sort(), line);
      assert.deepEqual(having("isFreed"), freed.filter((n) => places.has(n)).sort(), line);
      for (const number of made) live.add(number);
      for (const cell of shown) {
        assert.ok(live.has(cell.number), line);
        assert.equal(cell.place, places.get(cell.number) ?? cell.place, line);
        assert.equal(cell.words.includes("FREED"), cell.isFreed);
        assert.equal(cell.words.includes("NEW"), cell.isNew);
        places.set(cell.number, cell.place);
      }
      assert.equal(shown.length, [...places.keys()].filter((n) => live.has(n)).length, line);
      assert.equal(new Set(shown.map((cell) => cell.place)).size, shown.length, line);
      assert.equal(/lost (its|their) last owner/.test(await text(page, "#sentence")), !!freed[0]);
      for (const number of freed) live.delete(number);
      await page.keyboard.press("ArrowRight");
    }
    assert.ok(places.size >= 5);
    assert.equal(await text(page, "#output"), sild("--print", program).stdout);
  });
}

test("the keys, the slider and the address move through the steps", async (t) => {
  const page = await open(t, factorial, "#6");
  assert.equal(await text(page, "mark"), "(fact 3)");
  assert.equal(await text(page, "#output"), "");
  await page.keyboard.press("o");
  assert.match(await text(page, "#sentence"), /^The call \(fact 3\) gives 6/);
  assert.equal(new URL(page.url()).hash, `#${await step(page)}`);
  await page.keyboard.press("Home");
  await page.keyboard.press("f");
  assert.equal(await step(page), 3);
  await page.keyboard.press("f");
  assert.match(await text(page, "#sentence"), /\(fact 0\) gives 1; #\d+ lost its last owner/);
  assert.match(await text(page, "#waiting"), /\(fact 3\).*n = 3[^]*\(fact 1\).*n = 1/);
  await page.fill("#slider", "9");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await step(page), 8);
  await page.click("#forward");
  await page.reload();
  assert.equal(await step(page), 9);
});

test("a shared cell names its owners", async (t) => {
  const page = await open(t, sharing, "#999");
  assert.ok((await cells(page)).some(({ words }) => /2 ownersxs, #\d+$/.test(words)));
});

test("an error is the last step, with its message", async (t) => {
  const page = await open(t, "(define (f x) (+ 1 (car x)))\n(display 'before)\n(f 5)", "#999");
  assert.match(await text(page, "#sentence"), /TypeError: car expected a non-empty list, got 5/);
  assert.match(await text(page, "#waiting"), /x = 5/);
  assert.equal(await text(page, "mark"), "(car x)");
  assert.equal(await text(page, "#output"), "before\n");
  assert.match(await text(await open(t, "(a", "#999"), "#error"), /SyntaxError/);
});

test("a long run and a big heap are clipped, and say so", async (t) => {
  const page = await open(t, "(fold (lambda (n x) (+ n x)) 0 (range 0 50000))", "#99999");
  assert.match(await text(page, "#sentence"), /keeps only its first 3000 steps/);
  assert.match(await text(page, "#note"), /clipped/);
  assert.equal(await text(page, "#output"), "1249975000\n");
  assert.ok((await cells(page)).length <= 102);
});

test("the program's text stays text, and fits a phone", async (t) => {
  const markup = "</script><!--<script><img src=x onerror=alert(1)> /*run*/ /*style*/ \u2028 &lt;";
  const program = `; 😀\n(display "😀" (car '("${markup}")))\n`;
  const page = await open(t, program, "#3", 360);
  assert.equal(await text(page, "mark"), `(car '("${markup}"))`);
  await page.keyboard.press("End");
  assert.equal(await text(page, "#source"), program);
  assert.equal(await text(page, "#output"), `😀 ${markup}\n`);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.$eval("html", (root) => root.scrollWidth), 360);
  assert.match(await text(await open(t, ""), "#sentence"), /no forms/);
});
