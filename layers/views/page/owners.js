// Tells who owns the cell that is pointed at, and marks them.
"use strict";

const ABOUT_BOXES = "A box is a cell: its value, then its next (╱ ends the list). Each ● is an " +
  "owner: point to see who.";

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
    const suffix = element ? ` #${other.number}` : "";
    const name = other.role === "binding" ? `the binding of ${other.name}${suffix}`
      : other.role === "procedure" ? `the procedure${suffix}` : null;
    for (const [link, field] of [[replay.cellOf(other.value)?.number, "value"],
      [other.next, "next"]]) {
      if (link !== number) continue;
      element?.classList.add("owner");
      owners.push(name ?? (element ? `the ${field} of${suffix}` : "the program's code"));
    }
  }
  for (const [name, value] of replay.steps[now].names) {
    if (replay.cellOf(value) !== cell) continue;
    document.querySelector(`[data-name="${CSS.escape(name)}"]`)?.classList.add("owner");
    owners.push(`the global name ${name}`);
  }
  const count = replay.owners(cell, now);
  const rest = count - owners.length;
  if (rest > 0) {
    for (const value of document.querySelectorAll(`#calls [data-holds="${number}"]`)) {
      value.classList.add("owner");
    }
    const holder = cell.role === "binding" ? "a call that is using it"
      : "a form that holds it as a value";
    owners.push(rest === 1 ? holder : `${rest} forms or calls that are using it`);
  }
  part("owners").textContent = `#${number} has ${counted(count, "owner")}: ${listed(owners)}.`;
}
