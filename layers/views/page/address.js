// What an address says of how a run is shown, and the writing of addresses.
"use strict";

const SWITCHES = ["by-calls", "fit", "large", "code"];
const LONGEST_ADDRESS = 1_000_000; // Firefox's limit is just over this
const TOO_LONG = "#too-long";

const isEmbedded = () => document.documentElement.classList.contains("embedded");

/** @param {boolean} embeds as in ["embed", "view=fit,large"], for each switch that was changed */
function viewSettings(embeds = isEmbedded()) {
  const changed = SWITCHES.filter((id) => input(id).checked !== input(id).defaultChecked ||
    (id === "fit" && embeds && !isEmbedded()));
  return [embeds ? "embed" : "", changed.length ? `view=${changed}` : ""].filter(Boolean);
}

/** @param {URLSearchParams} settings */
function applyView(settings) {
  document.documentElement.classList.toggle("embedded", settings.has("embed"));
  const changed = settings.get("view")?.split(",") ?? [];
  for (const id of SWITCHES) input(id).checked = input(id).defaultChecked !== changed.includes(id);
}

/** One that is too long for the browser is kept in the tab's history, and so outlasts a reload. */
const currentAddress = () => typeof history.state === "string" ? history.state : location.hash;

/** @param {"pushState" | "replaceState"} how @param {string} hash */
function writeAddress(how, hash) {
  const fits = hash.length <= LONGEST_ADDRESS;
  try {
    history[how](fits ? null : hash, "", fits ? hash : TOO_LONG);
  } catch {
    // A frame may be forbidden to change its address.
  }
}

/** Browsers drop changes that come too fast, so they are spaced, and the last is kept. */
const setAddress = (() => {
  /** @type {?string} */
  let wanted = null;
  let isResting = false;
  const write = () => {
    const hash = wanted;
    [isResting, wanted] = [hash !== null, null];
    if (hash === null) return;
    setTimeout(write, 120);
    writeAddress("replaceState", hash);
  };
  addEventListener("hashchange", () => wanted = null);
  return (/** @type {string} */ hash) => {
    wanted = hash;
    if (!isResting) write();
  };
})();
