// A link holds a program. What it says of the view comes first, so all that follows code= is read
// as it has always been.
"use strict";

/** @typedef {{program: string, input: string, isStrict: boolean}} Lesson */

/** @param {Lesson} lesson @param {string[]} settings such as "step=3" */
function addressOf({ program, input, isStrict }, settings = []) {
  /** @param {string} text its parentheses too, so that it can stand in a Markdown link */
  const encode = (text) =>
    encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(text)))
    .replace(/[()']/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  const more = `${input && `&input=${encode(input)}`}${isStrict ? "&strict" : ""}`;
  return `#${[...settings, "code="].join("&")}${encode(program)}${more}`;
}

/** Mail and chat programs take a sentence's punctuation into a link. @param {string} address */
function withoutPunctuation(address) {
  const [, link = address] = /^([^]*&strict)(?:[.,;:!?)\]>'"*_]|%22|%3e)+$/i.exec(address) ?? [];
  const isInsideList = link.split("(").length > link.split(")").length;
  return isInsideList ? address : link;
}

/**
 * A % that was not encoded stays as it is.
 * @param {string} address @returns {?{lesson: Lesson, settings: URLSearchParams}}
 */
function linkAt(address) {
  const found = /^#((?:[^&]*&)*?)code=([^]*?)(?:&input=([^&]*))?(&strict)?$/
    .exec(withoutPunctuation(address));
  /** @param {string} text */
  const decode = (text = "") => text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))));
  return found && {
    lesson: { program: decode(found[2]), input: decode(found[3]), isStrict: Boolean(found[4]) },
    settings: new URLSearchParams(found[1]),
  };
}

/** The address may lag behind the last few keys, so they are noted at once, for a reload.
 * @param {string} address */
function remember(address) {
  setAddress(address);
  try {
    sessionStorage.setItem("sild", JSON.stringify([location.hash, address, Date.now()]));
  } catch {
    // Storage may be forbidden or full, and then the address has to do.
  }
}

function rememberedAddress() {
  try {
    const [before, after, time] = JSON.parse(sessionStorage.getItem("sild") ?? "[]");
    if (before === location.hash && performance.timeOrigin - time < 1000) return String(after);
  } catch {
    // As above.
  }
  return currentAddress();
}
