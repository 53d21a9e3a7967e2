// Help: each name, and a search among them.
"use strict";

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
