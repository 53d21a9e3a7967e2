// Tells who owns the cell that is pointed at, and marks them.
"use strict";

const ABOUT_BOXES = "A box is a cell: its value, then its next (╱ ends the list). Each ● is an " +
  "owner: point to see who.";

const MOST_KINDS = 5;
const MOST_NUMBERS = 4;

/**
 * Owners of one kind are named together, as in "the next of #3, #4 and 20 more".
 * @param {{kind: string, number?: number}[]} owners only one that is drawn has a number
 */
function ownersInWords(owners) {
  const kinds = [...new Set(owners.map(({ kind }) => kind))];
  const phrases = kinds.slice(0, MOST_KINDS).map((kind) => {
    const alike = owners.filter((owner) => owner.kind === kind);
    const named = alike.flatMap(({ number }) => number ? `#${number}` : []).slice(0, MOST_NUMBERS);
    if (!named.length) return alike.length > 1 ? `${kind} (${alike.length} times)` : kind;
    const more = alike.length - named.length;
    return `${kind} ${listed(more ? [...named, `${more} more`] : named)}`;
  });
  const rest = owners.filter(({ kind }) => kinds.indexOf(kind) >= MOST_KINDS).length;
  return rest ? [...phrases, counted(rest, "other")] : phrases;
}

/** @param {Words} words @param {number} now @param {number} number a cell, or 0 for none */
function showOwners(words, now, number) {
  for (const element of document.querySelectorAll(".owner")) element.classList.remove("owner");
  const { replay } = words;
  const cell = replay.cellOf(number);
  if (!cell || cell.died === now) {
    part("owners").textContent = cell ? `#${number} has no owner left, so it is freed.`
      : ABOUT_BOXES + (replay.run.isClipped ? " Long lists are cut short at …" : "");
    return;
  }
  const owners = [];
  for (const other of replay.cells.values()) {
    if (other.born > now || other.died <= now) continue;
    const element = document.querySelector(`[data-cell="${other.number}"]`);
    const name = other.role === "binding" ? `the binding of ${other.name}`
      : other.role === "procedure" ? "the procedure" : null;
    const unseen = other.isCode ? "the program's code" : "a cell that is not drawn";
    for (const [link, field] of [[replay.cellOf(other.value)?.number, "value"],
      [other.next, "next"]]) {
      if (link !== number) continue;
      element?.classList.add("owner");
      owners.push({ kind: name ?? (element ? `the ${field} of` : unseen),
        number: element ? other.number : undefined });
    }
  }
  for (const [name, value] of replay.steps[now].names) {
    if (replay.cellOf(value) !== cell) continue;
    document.querySelector(`[data-name="${CSS.escape(name)}"]`)?.classList.add("owner");
    owners.push({ kind: `the global name ${name}` });
  }
  const count = replay.owners(cell, now);
  const rest = count - owners.length;
  const phrases = ownersInWords(owners);
  if (rest > 0) {
    for (const value of document.querySelectorAll(`#calls [data-holds="${number}"]`)) {
      value.classList.add("owner");
    }
    const holder = cell.role === "binding" ? "a call that is using it"
      : "a form that holds it as a value";
    phrases.push(rest === 1 ? holder : `${rest} forms or calls that are using it`);
  }
  part("owners").textContent = `#${number} has ${counted(count, "owner")}: ${listed(phrases)}.`;
}
