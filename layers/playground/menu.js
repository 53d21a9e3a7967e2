// Examples: the lessons, the exercises with the work on each, and the drafts.
"use strict";

/** @typedef {{heading: string, items: Example[]}} Group */

/** @param {Work} work */
const timeOf = ({ time }) =>
  new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

class Menu {
  /**
   * @param {Group[]} groups @param {Shelf} shelf
   * @param {(address: string, isForTyping: boolean) => void} visit
   */
  constructor(groups, shelf, visit) {
    this.groups = groups;
    this.shelf = shelf;
    this.visit = visit;
    this.draw();
    part("menu").addEventListener("click", () => {
      this.draw();
      part("filed").textContent = "";
      dialog("choices").showModal();
      this.links()[0].focus();
    });
    part("save-all").addEventListener("click", () => part("filed").textContent = saveAll(shelf));
    part("open-all").addEventListener("click", () => part("file").click());
    part("file").addEventListener("change", async () => {
      const [file] = input("file").files ?? [];
      if (file) part("filed").textContent = await openAll(shelf, file);
      input("file").value = ""; // so that the same file can be chosen again
      this.draw();
    });
    part("choices").addEventListener("keydown", (event) => {
      const links = this.links();
      const at = links.findIndex((link) => link.parentElement?.contains(document.activeElement));
      const to = { ArrowDown: at + 1, ArrowRight: at + 1, ArrowUp: at - 1, ArrowLeft: at - 1,
        Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      links.at(to % links.length)?.focus();
    });
  }

  links() {
    return [...part("choices").querySelectorAll("a")];
  }

  /** @param {Lesson} lesson */
  addressOf(lesson) {
    return addressOf(lesson, input("large").checked ? ["view=large"] : []);
  }

  /** @param {Lesson} lesson @param {boolean} isForTyping */
  choose(lesson, isForTyping) {
    dialog("choices").close();
    this.visit(this.addressOf(lesson), isForTyping);
  }

  /** @param {string} title @param {Lesson} lesson @param {boolean} isForTyping */
  link(title, lesson, isForTyping) {
    const link = make("a", "", title);
    link.setAttribute("href", this.addressOf(lesson));
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return; // for another tab
      event.preventDefault();
      this.choose(lesson, isForTyping);
    });
    return link;
  }

  /** @param {string} text @param {() => void} act */
  button(text, act) {
    const button = make("button", "", text);
    button.addEventListener("click", act);
    return button;
  }

  /** @param {Example} example */
  exampleRow(example) {
    const { title, name = "", program } = example;
    const work = name ? this.shelf.get(name) : undefined;
    const link = this.link(title, work ?? example, Boolean(name) || !program);
    if (!work) return make("p", "", link);
    return make("p", "", link,
      work.isSolved ? make("b", "tick", "✓ solved") : make("small", "", "begun"),
      this.button("Start again", () => {
        this.shelf.putAside(name);
        this.choose(example, true);
      }));
  }

  /** @param {string} name @param {Work} work */
  draftRow(name, work) {
    const title = firstLine(work.program).replace(/^;+ */, "").slice(0, 50) || "(only input)";
    return make("p", "", this.link(title, work, true), make("small", "", timeOf(work)),
      this.button("Delete", () => {
        if (confirm(`Delete “${title}” for good?`)) this.shelf.set(name);
        this.draw();
        this.links()[0].focus();
      }));
  }

  draw() {
    part("groups").replaceChildren(...this.groups.map(({ heading, items }) =>
      make("div", "", make("h3", "", heading), ...items.map((item) => this.exampleRow(item)))));
    const rows = this.shelf.drafts().map(({ name, work }) => this.draftRow(name, work));
    part("drafts").replaceChildren(...rows.length ? [make("h3", "", "Earlier work"), ...rows] : []);
  }
}
