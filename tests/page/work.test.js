// A student's work is never lost.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { caption, step, texts, visit } from "./browser.js";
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

test("nothing is offered for a name that is being bound, or is data", async (t) => {
  const page = await open(t, "");
  await page.waitForSelector("#names > p", { state: "attached" });
  for (const typed of ["(let ((re", "(let* ((a 1) (re", "(let loop ((re", "(define (re",
    "(lambda (re", "'(a (re", "(quote (re", "`(re", "(lambda (re) (re", "; (re", '"(re']) {
    await page.$eval(".CodeMirror", (editor) => editor.CodeMirror.setValue(""));
    await page.keyboard.type(typed);
    assert.equal(await page.locator(".CodeMirror-hint").count(), 0, typed);
  }
  await page.$eval(".CodeMirror", (editor) => editor.CodeMirror.setValue(""));
  await page.keyboard.type("(let ((a `(,(rev");
  await page.keyboard.press("Tab");
  assert.equal(await code(page), "(let ((a `(,(reverse");
});

test("Enter makes a new line, unless an offer has been chosen", async (t) => {
  const page = await open(t, "");
  await page.waitForSelector("#names > p", { state: "attached" });
  await page.keyboard.type("(lis");
  await page.waitForSelector(".CodeMirror-hint");
  await page.keyboard.type("\n(rev");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.equal(await code(page), "(lis\n (reverse");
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

async function save(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return download;
}

test("a saved file has its student's name, which is remembered, and a command", async (t) => {
  const page = await open(t, stub, "&input=x&strict");
  await page.click("#share");
  assert.equal((await save(page, "#save")).suggestedFilename(), "01-third.sld");
  assert.match(await page.textContent("#saved"), /not hold the Input box or the strict setting/);
  assert.equal(await page.textContent("#saved pre >> nth=1"),
    "sild --strict --input 01-third.txt --mark HOMEWORK 01-third.sld");
  await page.fill("#student", " -Ada O'Neil; $(x)");
  const tab = await anotherTab(page, "#code=(define%20double%201)");
  await tab.click("#share");
  assert.equal((await save(tab, "#save")).suggestedFilename(), "Ada-O-Neil-x-double.sld");
});

async function typeOver(page, text) {
  await page.click(".CodeMirror");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.type(text);
}

test("a program that is replaced whole stays under Earlier work", async (t) => {
  const page = await open(t, "'from-a-link");
  await typeOver(page, "'second");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("'third");
  await pick(page, "1. Take");
  await run(page, solved);
  await typeOver(page, "'fourth");
  assert.deepEqual((await menu(page, "#drafts a")).sort(),
    ["'fourth", "'from-a-link", "'second", "'third", "1. Take a list apart"]);
  assert.deepEqual(await menu(page, "#groups .tick"), ["✓ solved"]);
  assert.equal(await pick(page, "1. Take"), solved);
});

const kept = (page) => page.evaluate(() => Object.entries(localStorage)
  .filter(([key]) => key.startsWith("sild-work-1:")).map(([, text]) => JSON.parse(text)));

test("a second tab erases neither a draft nor an Input box", async (t) => {
  for (const program of [solved, "(read)"]) {
    const page = await open(t, program.slice(0, -1));
    await run(page, program);
    const tab = await anotherTab(page, `#code=${encodeURIComponent(program)}`);
    await page.$eval("#data", (details) => details.open = true);
    await page.fill("#input", "typed with care");
    await run(tab, `${program} 1`);
    const works = await kept(tab);
    assert.ok(works.some((work) => work.program === program && work.input === "typed with care"));
    assert.ok(works.some((work) => work.program === `${program} 1`));
  }
});

test("a teacher's link offers the work of an earlier sitting", async (t) => {
  const homework = "; Double n.\n(define (double n) 'todo)\n(check (double 2) 4)";
  for (const [given, mine] of [[stub, solved], [homework, homework.replace("'todo", "(+ n n)")],
    [homework, "(define (double x) (* x 2)) (check (double 2) 4)"]]) {
    const page = await open(t, given);
    assert.ok(await page.isHidden("#offer"));
    await run(page, mine);
    const later = await anotherTab(page, `#code=${encodeURIComponent(given)}`);
    await later.click("#resume");
    assert.equal(await code(later), mine);
    await later.reload();
    await done(later);
    assert.ok(await later.isHidden("#offer"));
  }
});

test("work that is restored counts as solved without an edit", async (t) => {
  const page = await open(t, stub);
  await run(page, solved);
  await page.click("#menu");
  await page.click("button:text('Start again')");
  await run(page, `${stub} 'begun`);
  await page.click("#menu");
  await page.click("#drafts a");
  await done(page);
  assert.deepEqual(await menu(page, "#groups .tick"), ["✓ solved"]);
  assert.ok((await kept(page)).some((work) => work.program === `${stub} 'begun`));
});

test("all the work goes to a file and comes back, and lasting storage is asked for", async (t) => {
  const page = await open(t, stub);
  await page.evaluate(() => navigator.storage.persist = async () => window.wasAsked = true);
  await run(page, solved);
  assert.ok(await page.evaluate(() => window.wasAsked));
  await pick(page, "New program");
  await page.keyboard.type("'λ-draft");
  await page.click("#menu");
  const bytes = readFileSync(await (await save(page, "#save-all")).path());

  const other = await open(t, stub);
  await other.evaluate((program) => localStorage.setItem("sild-work-1:01-third",
    JSON.stringify({ program, input: "", time: 1 })), "'older");
  await other.click("#menu");
  const give = async (name, buffer, words) => {
    const [chooser] = await Promise.all([other.waitForEvent("filechooser"),
      other.click("#open-all")]);
    await chooser.setFiles({ name, buffer, mimeType: "text/plain" });
    await other.waitForSelector(`#filed:has-text("${words}")`);
  };
  await give("cut.json", bytes.subarray(0, 100), "Nothing has changed");
  await give("work.json", bytes, "Opened 2 programs");
  await give("one.sld", Buffer.from("\ufeff'file\r\n"), "under Earlier work");
  await give("again.json", Buffer.from(`\ufeff${bytes}`.replaceAll("\n", "\r\n")), "Opened 2");
  assert.deepEqual(await texts(other, "#groups .tick, #drafts a"),
    ["✓ solved", "'file", "'λ-draft", "'older"]);
});

test("a new link that is cut anywhere says so, and the old kinds open as before", async (t) => {
  const page = await open(t, "(check 1 1) (check 'λ 2)", "&input=x&strict");
  await page.click("#share");
  const { hash } = new URL(await page.inputValue("#link"));
  await page.keyboard.press("Escape");
  const isCut = (address) => page.evaluate((to) => new Promise((resolve) => {
    addEventListener("hashchange", () => resolve(!document.getElementById("cut").hidden),
      { once: true });
    location.hash = to;
  }), address);
  for (let size = "#v=3".length; size < hash.length; size++) {
    assert.ok(await isCut(hash.slice(0, size)), hash.slice(0, size));
  }
  for (const whole of [`${hash}).`, "#code=(check 1 1)", "#step=2&code=(check 1 1)&strict"]) {
    assert.ok(!await isCut(whole), whole);
    await done(page);
    assert.match(await page.textContent("#tally"), /^1 of \d checks? holds?$/);
  }
  await isCut(hash.slice(0, hash.lastIndexOf("%28check")));
  await page.click("#go");
  await done(page);
  assert.equal(await page.textContent("#tally"), "1 of 1 check holds; but the link was cut short");
  await page.reload();
  assert.ok(await page.isVisible("#cut"));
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
