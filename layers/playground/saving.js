// Save: the program as a file, and the command that runs it as the page does.
"use strict";

/** @param {string} name @param {string} text */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/**
 * A homework from a link is named after the first thing that it defines.
 * @param {Lesson} lesson @param {string} [exercise] its name
 */
function saveLesson({ program, input: data, isStrict }, exercise) {
  const defined = definedNames(formsOf(program))[0]?.match(/[a-z0-9]+/gi)?.join("-").slice(0, 40);
  const name = exercise ?? defined ?? "program";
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
