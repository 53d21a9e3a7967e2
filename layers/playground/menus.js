// The two dialogs: Examples, and Help.
"use strict";

/** @typedef {{heading: string, items: (Lesson & {title: string})[]}} Group */

/** Each entry is a link, so only Enter or a click loads it, and Back undoes that.
 * @param {Group[]} groups */
function wireMenu(groups) {
  part("groups").append(...groups.map(({ heading, items }) =>
    make("div", "", make("h3", "", heading), ...items.map((item) => make("a", "", item.title)))));
  const links = [...part("groups").querySelectorAll("a")];
  part("menu").addEventListener("click", () => {
    const settings = input("large").checked ? ["view=large"] : [];
    groups.flatMap(({ items }) => items).forEach((item, i) => {
      links[i].href = addressOf(item, settings);
    });
    dialog("choices").showModal();
    links[0].focus();
  });
  for (const link of links) link.addEventListener("click", () => dialog("choices").close());
  part("choices").addEventListener("keydown", (event) => {
    const at = links.findIndex((link) => link === document.activeElement);
    const to = { ArrowDown: at + 1, ArrowRight: at + 1, ArrowUp: at - 1, ArrowLeft: at - 1, Home: 0,
      End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    links.at(to % links.length)?.focus();
  });
}

/** @param {Entry} entry one that is written in Sild opens to show how */
function helpRow({ name, help }) {
  const summary = summaryOf(help);
  const usage = /^\(.*?\)(?= [a-z,]|$)/.exec(summary)?.[0] ?? "";
  const line = [code(make("b", "", usage || name)), " ",
    summary.slice(usage.length || (summary.startsWith(name) ? name.length : 0)).trim()];
  const row = !help.includes("\n") ? make("p", "", ...line) : make("details", "",
    make("summary", "", ...line), make("pre", "", help.slice(help.indexOf("\n") + 1)));
  Object.assign(row.dataset, { name, words: `${name} ${summary}`.toLowerCase() });
  return row;
}

/** @param {Entry[]} entries */
function fillHelp(entries) {
  /** @param {Entry} entry the words come before the signs */
  const isSign = ({ name }) => Number(name < "a");
  const rows = entries.toSorted((a, b) => isSign(a) - isSign(b)).map(helpRow);
  const search = () => {
    const wanted = input("search").value.trim().toLowerCase();
    /** @param {HTMLElement} row */
    const rank = (row) => row.dataset.name?.startsWith(wanted) ? 0 : 1;
    const found = rows.filter((row) => row.dataset.words?.includes(wanted))
      .sort((a, b) => rank(a) - rank(b));
    part("basics").hidden = wanted !== "";
    part("names").replaceChildren(...found.length ? found : ["Nothing here has those words."]);
  };
  part("search").addEventListener("input", search);
  search();
}
