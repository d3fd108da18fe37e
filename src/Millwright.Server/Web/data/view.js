/** @import { Column, Content, Row } from "./types.js" */
import { textOf } from "./editor.js";

/** @typedef {{ column: string, sign: number, unit: number }} Sorting A bare duration counts so many seconds. */

const LETTER_WIDTH = 7.4;
const CELL_PADDING = 30;
const NARROWEST = 96;
const DATE_WIDTH = 148;
const WIDEST = 720;

/** @type {Record<string, number>} By the first letter of a unit. */
const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** @type {Record<number, string>} By the seconds in a plant's unit. */
const UNITS = { 1: "s", 60: "min", 3600: "h", 86_400: "d" };
const BARE = /^-?\d+(\.\d+)?$/;
const MAY_COUNT_CYCLES = ["limit", "age"];

const collator = new Intl.Collator("en", { numeric: true });

/** @type {(column: Column, text: string, unit: number) => string | undefined} What a bare duration counts. */
export const unitOf = ({ name, type }, text, unit) =>
  type === "duration" && BARE.test(text) && !MAY_COUNT_CYCLES.includes(name) ? UNITS[unit] : undefined;

/** @type {(name: string) => Column} */
export const plainColumn = (name) => ({ name, meaning: "", type: "text", choices: [], headers: [] });

/**
 * The table's columns with any that only the rows or the user have brought, and which of them to show.
 * @type {(table: Content, rows: Row[], asked: string[]) => { all: Column[], shown: Column[] }}
 */
export function columnsOf(table, rows, asked) {
  const used = new Set(asked);
  for (const { cells, draft } of rows) {
    for (const name in cells) used.add(name);
    for (const name in draft?.cells) used.add(name);
    for (const { column } of draft?.faults ?? []) if (column) used.add(column);
  }
  const further = [...used].filter((name) => !table.columns.some((column) => column.name === name));
  const all = [...table.columns, ...further.map(plainColumn)];
  return { all, shown: all.filter(({ name, isUsual, isRequired }) => isUsual || isRequired || used.has(name)) };
}

/**
 * Wide enough for its longest text, so that no two names look alike.
 * @type {(column: Column, rows: Row[]) => number}
 */
export function widthOf({ name, type }, rows) {
  const longest = rows.reduce((most, row) => Math.max(most, textOf(row, name).length), name.length + 1);
  const width = Math.min(WIDEST, Math.round(longest * LETTER_WIDTH + CELL_PADDING));
  return Math.max(type === "date" ? DATE_WIDTH : NARROWEST, width);
}

/**
 * The rows that have every word of the search, in order. Rows that are new or not saved are never hidden.
 * @type {(rows: Row[], columns: Column[], search: string, sorting: Sorting | undefined) => Row[]}
 */
export function arrange(rows, columns, search, sorting) {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (/** @type {Row} */ row) => {
    const text = Object.values(row.cells).join("\t").toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const old = rows.filter((row) => !row.isNew && (words.length === 0 || row.draft || matches(row)));
  const column = columns.find(({ name }) => name === sorting?.column);
  const added = rows.filter((row) => row.isNew).sort((one, other) => one.id - other.id);
  return [...(column && sorting ? sorted(old, column, sorting) : old), ...added];
}

/** @type {(rows: Row[], column: Column, sorting: Sorting) => Row[]} Empty cells come last either way. */
function sorted(rows, { name, type }, { sign, unit }) {
  const keyed = rows.map((row) => ({ row, text: textOf(row, name), amount: amountOf(textOf(row, name), type, unit) }));
  keyed.sort((one, other) =>
    Number(one.text === "") - Number(other.text === "")
    || sign * (one.amount - other.amount || collator.compare(one.text, other.text)));
  return keyed.map(({ row }) => row);
}

/** @type {(text: string, type: Column["type"], unit: number) => number} NaN where the text itself decides. */
function amountOf(text, type, unit) {
  if (type !== "text" && BARE.test(text)) return Number(text) * (type === "duration" ? unit || 1 : 1);
  if (type === "date") return Date.parse(
    `${/^\d{4}-\d\d-\d\d$/.test(text) ? `${text} 23:59:59` : text}Z`.replace(" ", "T"));
  if (type !== "duration") return NaN;
  const parts = [...text.matchAll(/([\d.]+)\s*([a-z]?)/g)];
  return parts.reduce((sum, [, amount, letter]) => sum + Number(amount) * (SECONDS[letter] ?? 1), 0);
}
