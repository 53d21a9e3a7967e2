// A link holds a program. docs/playground.md gives its three versions.
"use strict";

/** @typedef {{program: string, input: string, isStrict: boolean}} Lesson */

/**
 * What came from a link that was cut short gets no `&end` either.
 * @param {Lesson} lesson @param {string[]} settings such as "step=3"
 */
function addressOf({ program, input, isStrict }, settings = [], isCut = false) {
  /** @param {string} text its parentheses too, so that it can stand in a Markdown link */
  const encode = (text) =>
    encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(text)))
    .replace(/[()']/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  const more = `${input && `&input=${encode(input)}`}${isStrict ? "&strict" : ""}`;
  const end = isCut ? "" : "&end";
  return `#${["v=3", ...settings, "code="].join("&")}${encode(program)}${more}${end}`;
}

/** Mail and chat programs take a sentence's punctuation into a link. @param {string} address */
function withoutPunctuation(address) {
  const [, link = address] = /^([^]*&strict)(?:[.,;:!?)\]>'"*_]|%22|%3e)+$/i.exec(address) ?? [];
  const isInsideList = link.split("(").length > link.split(")").length;
  return isInsideList ? address : link;
}

/** A link of version 3 has an end, unless it is cut short. @param {string} address */
function withoutEnd(address) {
  if (!/^#v=3(&|$)/.test(address)) return { rest: withoutPunctuation(address), isCut: false };
  const [, whole] = /^([^]*code=[^]*)&end[^&]*$/.exec(address) ?? [];
  if (whole) return { rest: whole, isCut: false };
  // Half of a letter or of a setting is no part of the program.
  const rest = address.replace(/(%[0-9a-f]?|&(?!strict$)[a-z]*)$/i, "");
  return { rest: rest.includes("&code=") ? rest : "#code=", isCut: true };
}

/**
 * A % that was not encoded stays as it is.
 * @param {string} address @returns {?{lesson: Lesson, settings: URLSearchParams, isCut: boolean}}
 */
function linkAt(address) {
  const { rest, isCut } = withoutEnd(address);
  const found = /^#((?:[^&]*&)*?)code=([^]*?)(?:&input=([^&]*))?(&strict)?$/.exec(rest);
  /** @param {string} text */
  const decode = (text = "") => text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))));
  return found && {
    lesson: { program: decode(found[2]), input: decode(found[3]), isStrict: Boolean(found[4]) },
    settings: new URLSearchParams(found[1]),
    isCut,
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
