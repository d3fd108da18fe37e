/** @import { Column, Row } from "./types.js" */
import { useMemo, useRef, useState } from "../shell/ui.js";

/**
 * @typedef {{ row: number, column: number }} Place Counted in what is shown. The row of the headers is -1.
 * @typedef {{ id: number, name: string }} Mark A place by its row's id and its column's name.
 * @typedef {ReturnType<typeof useSelection>} Selection
 */

export const HEADER = -1;

/** @type {(value: number, least: number, most: number) => number} */
const within = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * The cursor, and the block between it and where the selecting began. Both stay with their rows when those move.
 * @param {Row[]} rows
 * @param {Column[]} columns
 */
export function useSelection(rows, columns) {
  const [marks, setMarks] = useState(/** @type {{ cursor?: Mark, anchor?: Mark }} */ ({}));
  const places = useMemo(() => new Map(rows.map(({ id }, at) => [id, at])).set(HEADER, HEADER), [rows]);
  const last = useRef({ row: 0, column: 0 });

  /** @type {(place: Place) => Place} */
  const bounded = ({ row, column }) =>
    ({ row: within(row, HEADER, rows.length - 1), column: within(column, 0, columns.length - 1) });

  /** @type {(mark: Mark | undefined) => Place | undefined} */
  const placeOf = (mark) => {
    const row = mark && places.get(mark.id);
    const column = columns.findIndex(({ name }) => name === mark?.name);
    return row === undefined || column < 0 ? undefined : { row, column };
  };

  const cursor = (last.current = placeOf(marks.cursor) ?? bounded(last.current));
  const anchor = placeOf(marks.anchor) ?? cursor;
  const block = {
    top: Math.max(0, Math.min(cursor.row, anchor.row)),
    bottom: Math.max(cursor.row, anchor.row),
    left: Math.min(cursor.column, anchor.column),
    right: Math.max(cursor.column, anchor.column),
  };

  /** @type {(place: Place) => Mark} */
  const markOf = (place) => {
    const { row, column } = bounded(place);
    return { id: rows[row]?.id ?? HEADER, name: columns[column].name };
  };

  return {
    cursor,
    block,
    /** Changes whenever the user has moved the cursor. */
    moves: marks,
    /** @type {(place: Place, from?: Place) => void} With a second place, it selects the block between the two. */
    moveTo: (place, from) => {
      last.current = place;
      setMarks({ cursor: markOf(place), anchor: from && markOf(from) });
    },
    /** @type {(place: Place) => void} */
    extendTo: (place) => setMarks({ cursor: markOf(place), anchor: markOf(anchor) }),
    /** @type {(mark: Mark) => void} */
    point: (mark) => setMarks({ cursor: mark }),
    rows: () => rows.slice(block.top, block.bottom + 1),
    columns: () => columns.slice(block.left, block.right + 1),
  };
}
