// The page against --mark, on the same files: honest answers, with the clutter of real ones.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { sild } from "./browser.js";
import { open, run } from "./playground.js";

let seed = 20261231;
const below = (count) => (seed = seed * 48271 % 2147483647) % count;
const oneOf = (items) => items[below(items.length)];

// A form is text, or else a stub, which has right answers and a wrong one. H is a helper's name.
const stub = (header, wrong, ...right) => ({ header, wrong, right });
const HOMEWORKS = [
  [stub("(size xs)", "1", ["(length xs)"], ["(H xs 0)",
    "(define (H xs n) (if xs (H (cdr xs) (+ n 1)) n))"]),
  "(define xs '(a))", "(check (size xs) 1)", "(define xs (split (read-line)))",
  "(check (size xs) 3)", "(check (list (size ())) '(0))"],
  ["(define (twice f x) (f (f x)))", "(define want '(b a))",
    stub("(swap xs)", "xs", ["(cons (cadr xs) (cons (car xs) ()))"],
      ["(H (cadr xs) (car xs))", "(define (H a b) (cons a (cons b ())))"]),
    "(check (swap '(a b)) want)", "(check (twice swap want) (reverse '(a b)))",
    stub("(next n)", "(car n)", ["(+ n 1)"], ["(H n)", "(define H (macro (x) `(+ ,x 1)))"]),
    "(check (next 1) 2)", "(for-each (lambda (n) (check (next n) (+ n 1))) '(1 2))"],
  ["(define xs '(a b c))", stub("rest", "'(b c)", ["(cdr xs)"]), "(check (same rest (cdr xs)) #t)",
    stub("(f n)", "(if (= n 2) (exit) 0)", ["n"]), "(check (f 1) 1)",
    "(define same-as (macro (n) `(check (f ,n) ,n)))", "(same-as 2)", "(check (f 3) 3)"],
];
const HELPERS = ["helper", "go", "list", "twice", "want", "reverse", "sum", "same-as", "map"];
const CLUTTER = ["; a note", "(display 'here)", "(define scratch 1)", "(define n 5)", "'value"];
const SCRATCH = ["(define xs '(1 2 3))", "(car 1)", "(exit)", "(read-line)", ")", "(oops",
  "(define (size xs) 0)", "(define (swap xs) xs)", "(define (f n) 0)", "(define (length x) 0)"];

const handedOut = (forms) =>
  forms.map((form) => form.header ? `(define ${form.header} 'todo)` : form).join("\n");

// The text, and whether every stub is still in force at every check.
function answerTo(forms) {
  const lines = [];
  const late = [];
  let isUntouched = true;
  for (const form of forms) {
    if (below(5) === 0) lines.push(oneOf(below(4) ? CLUTTER : SCRATCH));
    if (!form.header) {
      lines.push(below(3) ? form : `${form.replace(" ", "\n  ")} ; mine`);
      continue;
    }
    const name = oneOf(HELPERS);
    const [body, helper = ""] = oneOf(form.right).map((text) => text.replaceAll("H", name));
    const [right, wrong, todo] = [body, form.wrong, "'todo"]
      .map((text) => `(define ${form.header} ${text})`);
    const way = below(7);
    lines.push(...[[helper, right], [right, helper], [todo, helper, right], [wrong, right, helper],
      [wrong], [todo], [todo]][way]);
    if (way === 6) late.push(helper, right);
    isUntouched &&= way >= 5;
  }
  for (let left = below(3); left > 0; left--) late.push(oneOf(SCRATCH));
  const text = [...lines, ...late].join("\n");
  const hasTried = /\(define \((size|swap|f) \w+\) (0|xs)\)/.test(lines.join());
  return { text, isUntouched: isUntouched && !hasTried };
}

async function marks(t, homework, answers) {
  const folder = mkdtempSync(join(tmpdir(), "sild-marks-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const files = ["p q r\n", homework, ...answers].map((text, i) => {
    writeFileSync(join(folder, String(i)), text);
    return join(folder, String(i));
  });
  const rows = sild(["--strict", "--input", files[0], "--mark", ...files.slice(1)]).stdout;
  return rows.trim().split("\n").slice(1).map((row) => Number(row.split(",")[1]));
}

test("no answer gets less than the page ticks, and a stub passes nothing", async (t) => {
  const page = await open(t, "", "&input=p%20q%20r&strict");
  const seen = new Set();
  for (const forms of HOMEWORKS) {
    const answers = Array.from({ length: Number(process.env.ANSWERS ?? 20) },
      () => answerTo(forms));
    const held = await marks(t, handedOut(forms), answers.map(({ text }) => text));
    for (const [i, { text, isUntouched }] of answers.entries()) {
      await run(page, text);
      const ticks = parseInt(await page.textContent("#tally")) || 0;
      assert.ok(held[i] >= ticks, `${held[i]} marks for ${ticks} ticks:\n${text}`);
      if (isUntouched) assert.equal(held[i], 0, text);
      seen.add(isUntouched ? "stub" : ticks);
    }
  }
  assert.ok(seen.has("stub") && seen.size >= 5);
});

test("each exercise's answer gets full marks, with scratch work below its checks", async (t) => {
  for (const name of ["05-without", "08-compose", "09-pair", "10-evaluate"]) {
    const [given, answer] = ["examples/exercises", "tests/answers"]
      .map((folder) => readFileSync(`${folder}/${name}.sld`, "utf8"));
    const whole = `${answer}${given.slice(given.lastIndexOf("\n\n"))}(define xs '(1 2 3))`;
    const count = given.split("(check").length - 1;
    assert.deepEqual(await marks(t, given, [answer, whole]), [count, count]);
  }
});
