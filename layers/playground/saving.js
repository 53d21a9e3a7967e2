// Files: the program, with the command that runs it as the page does; and all of a student's work.
"use strict";

const STUDENT_KEY = "sild-student";
const LONGEST_FILE = 20_000_000; // a browser keeps a quarter of that

/** @param {string} name @param {string} text */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** @param {string} name of a file: the student's goes in front, so as to need no quotes */
function withStudent(name) {
  const words = input("student").value.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...words, name].join("-");
}

/** @param {boolean} isTyped or else the box is filled from what was kept */
function rememberStudent(isTyped) {
  try {
    if (isTyped) localStorage.setItem(STUDENT_KEY, input("student").value);
    else input("student").value = localStorage.getItem(STUDENT_KEY) ?? "";
  } catch {
    // Storage is forbidden or full, so the name lasts as long as the page does.
  }
}

/**
 * A homework from a link is named after the first thing that it defines.
 * @param {Lesson} lesson @param {string} [exercise] its name
 */
function saveLesson({ program, input: data, isStrict }, exercise) {
  const defined = definedNames(formsOf(program))[0]?.match(/[a-z0-9]+/gi)?.join("-").slice(0, 40);
  const name = withStudent(exercise ?? defined ?? "program");
  download(`${name}.sld`, program);
  const sild = `sild${isStrict ? " --strict" : ""}${data && ` --input ${name}.txt`}`;
  const saveInput = make("button", "", `Save the input as ${name}.txt`);
  saveInput.addEventListener("click", () => download(`${name}.txt`, data));
  const settings = [data && "the Input box", isStrict && "the strict setting"].filter(Boolean);
  part("saved").replaceChildren(
    make("p", "", "Saved as ", code(`${name}.sld`), ". ",
      settings.length ? `The file does not hold ${settings.join(" or ")}. ` : "",
      "To run it at a shell as it runs here:"),
    make("pre", "", `${sild} --print ${name}.sld`),
    ...writtenChecks(program).length
      ? [make("p", "", "To mark it:"), make("pre", "", `${sild} --mark HOMEWORK ${name}.sld`)] : [],
    data && saveInput);
}

/** @param {Shelf} shelf */
function saveAll(shelf) {
  const works = Object.fromEntries(shelf.all().map(({ name, work }) => [name, work]));
  const name = withStudent("sild-work.json");
  download(name, JSON.stringify({ format: "sild-work", version: 1, works }, null, 2));
  return `Saved ${counted(Object.keys(works).length, "program")} in ${name}.`;
}

/** @param {string} text @returns {?[string, Work][]} none, unless it is all there */
function worksIn(text) {
  try {
    const { format, version, works } = JSON.parse(text);
    const all = Object.entries(works);
    return format === "sild-work" && version === 1 && all.every(([, work]) => isWork(work))
      ? all : null;
  } catch {
    return null;
  }
}

/** Adds a file's work to what is kept, and says so. @param {Shelf} shelf @param {File} file */
async function openAll(shelf, file) {
  if (file.size > LONGEST_FILE) return `${file.name} is over 20 MB, so it is not saved work.`;
  const text = await file.text();
  const isProgram = /\.sld$/i.test(file.name) && !/[\0\ufffd]/.test(text);
  const works = worksIn(text);
  if (!works && !isProgram) {
    return `${file.name} is not a whole file from “Save all my work”, nor a .sld file in UTF-8. ` +
      "Nothing has changed.";
  }
  const program = text.replace(/\r\n?/g, "\n");
  if (!works) {
    shelf.addDraft({ program, input: "", isStrict: true, isSolved: false, time: Date.now() });
    return `${file.name} is under Earlier work.`;
  }
  for (const [name, work] of works) shelf.restore(name, work);
  return `Opened ${counted(works.length, "program")}. What was here before is kept too.`;
}
