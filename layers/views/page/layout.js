// Gives each cell a place on a grid. The whole run is known, so a box never has to move: a place is
// kept free for a cell that will be consed on later, and is used again once its cell has gone.
"use strict";

/**
 * @typedef {{row: number, column: number}} Place
 * A part of a block: a cell, or else a stretch of the arrow that hangs down from one.
 * @typedef {Place & {cell: Cell, isBox: boolean}} BlockPart
 */

class Layout {
  /** @param {Replay} replay @param {boolean} showsCode */
  constructor(replay, showsCode) {
    this.replay = replay;
    this.showsCode = showsCode;
    /** @type {Map<number, Place>} */
    this.places = new Map();
    /** @type {Map<string, Cell[]>} */
    this.taken = new Map();
    /** @type {Set<Cell>} */
    this.inBlocks = new Set();
    this.cells = [...replay.cells.values()]
      .filter((cell) => cell.role === "list" && this.from(cell) !== Infinity);

    // The list that lasts longest gets a shared tail in its own row.
    const owned = new Set(this.cells.flatMap((cell) => [cell.next, cell.value]));
    const lastStep = replay.steps.length - 1;
    /** @param {Cell} cell */
    const end = (cell) => Math.min(cell.died, lastStep);
    const roots = this.cells.filter((cell) => !owned.has(cell.number))
      .sort((a, b) => end(b) - end(a) || this.from(a) - this.from(b));
    // But a list that was first seen inside another goes on hanging below that.
    this.hanging = new Set(this.cells.flatMap((cell) => {
      const inner = this.loose(cell.value);
      return inner && this.from(cell) <= this.from(inner) ? [inner] : [];
    }));
    const blocks = [...roots, ...this.cells]
      .flatMap((cell) => this.inBlocks.has(cell) ? [] : [this.block(cell, 0)]);
    for (const joins of [false, true]) {
      blocks.filter((b) => this.lastOf(b).cell.next > 0 === joins).forEach((b) => this.put(b));
    }
  }

  /** @param {BlockPart[]} parts the last cell of their top row */
  lastOf(parts) {
    return parts.findLast((each) => each.row === 0) ?? parts[0];
  }

  /** @param {Cell} cell the step from which it is drawn */
  from(cell) {
    return this.showsCode ? cell.born : cell.shown;
  }

  /** @param {number} now */
  drawnAt(now) {
    return this.cells.filter((cell) => this.from(cell) <= now && now <= cell.died);
  }

  /** @param {Value} value the list that it is, if no block has that yet */
  loose(value) {
    const cell = typeof value === "number" ? this.replay.cellOf(value) : undefined;
    return cell?.role === "list" && !this.inBlocks.has(cell) ? cell : undefined;
  }

  /**
   * A list in one row, with its lists below. Those further right hang higher, so that no arrow
   * down has to cross a row.
   * @param {Cell} first @param {number} depth @returns {BlockPart[]}
   */
  block(first, depth) {
    /** @type {BlockPart[]} */
    const parts = [];
    for (let /** @type {Cell | undefined} */ cell = first; cell; cell = this.loose(cell.next)) {
      if (parts.length && this.hanging.has(cell)) break;
      this.inBlocks.add(cell);
      parts.push({ row: 0, column: parts.length, cell, isBox: true });
    }
    for (const { column, cell } of parts.toReversed()) {
      const inner = depth < 200 && this.loose(cell.value);
      if (!inner) continue;
      const below = this.block(inner, depth + 1);
      const right = column + below.reduce((most, each) => Math.max(most, each.column), 0);
      const top = 1 + parts.reduce((most, c) => c.column <= right ? Math.max(most, c.row) : most,
        0);
      for (let row = 1; row < top; row++) parts.push({ row, column, cell, isBox: false });
      for (const c of below) parts.push({ ...c, row: c.row + top, column: c.column + column });
    }
    return parts;
  }

  /** @param {BlockPart[]} parts @param {number} row @param {number} column */
  fits(parts, row, column) {
    return parts.every((each) =>
      (this.taken.get(`${each.row + row} ${each.column + column}`) ?? [])
      .every((other) => other.died < this.from(each.cell) || each.cell.died < this.from(other)));
  }

  /**
   * A list that joins a tail ends just left of it, in the nearest row.
   * @param {BlockPart[]} parts
   */
  put(parts) {
    const last = this.lastOf(parts);
    const tail = this.places.get(last.cell.next);
    const column = tail ? Math.max(0, tail.column - 1 - last.column) : 0;
    let row = tail?.row ?? 0;
    while (!this.fits(parts, row, column)) row++;
    for (const each of parts) {
      const place = { row: each.row + row, column: each.column + column };
      const key = `${place.row} ${place.column}`;
      if (!this.taken.get(key)?.push(each.cell)) this.taken.set(key, [each.cell]);
      if (each.isBox) this.places.set(each.cell.number, place);
    }
  }
}
