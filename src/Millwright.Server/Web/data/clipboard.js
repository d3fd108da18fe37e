/** @import { Cells, Column, Content, Entry, Row } from "./types.js" */
import { count, Refusal } from "../shell/ui.js";
import { textOf } from "./editor.js";

/** A cell as spreadsheets put it on the clipboard: in quotes, or plain up to the next tab or line. */
const CELL = /(?:"((?:[^"]|"")*)"(?=\t|\r?\n|$)|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;
const LIKE_FORMULA = /^[=+\-@](?![\d.,]+$)/;
const GUARDED = /^'(?=[=+\-@])/;
const WITH_UNIT = /^(.+?)\s*[([](s|sec|min|h|hr|hours?|minutes?|seconds?)[)\]]$/i;

/** @param {string} text Gives the lines of cells that a spreadsheet has copied. */
export function parse(text) {
  /** @type {string[][]} */
  const lines = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r?\n$/, "").matchAll(CELL)) {
    lines[lines.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).replace(GUARDED, "").trim());
    if (end === "") break;
    if (end !== "\t") lines.push([]);
  }
  return lines;
}

/** @param {string[][]} lines Gives what a spreadsheet takes. A name such as =A1 does not become a formula there. */
export function format(lines) {
  const guarded = (/** @type {string} */ text) => (LIKE_FORMULA.test(text) ? `'${text}` : text);
  const quoted = (/** @type {string} */ text) => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return lines.map((line) => line.map((text) => quoted(guarded(text))).join("\t")).join("\r\n");
}

/** @param {string} header */
const keyOf = (header) => header.toUpperCase().replaceAll("#", "NO").replace(/[^\p{L}\p{N}]/gu, "");

/** @type {(header: string, columns: Column[]) => { name: string, unit?: string } | undefined} */
function meaningOf(header, columns) {
  const find = (/** @type {string} */ text) =>
    columns.find(({ name }) => keyOf(name) === keyOf(text))
      ?? columns.find(({ headers }) => headers.includes(keyOf(text)));
  const [, bare, unit] = WITH_UNIT.exec(header) ?? [];
  const timed = bare === undefined ? undefined : find(bare);
  if (timed?.type === "duration") return { name: timed.name, unit };
  const column = keyOf(header) === "" ? undefined : find(header);
  return column && { name: column.name };
}

/** @type {(lines: string[][], columns: Column[]) => boolean} Whether the first line names the columns. */
export function hasHeaders([first, ...rest], columns) {
  const named = first.map((header) => meaningOf(header, columns)?.name).filter(Boolean);
  const isKeyed = columns.some(({ name, isKey }) => isKey && named.includes(name));
  return rest.length > 0 && isKeyed && new Set(named).size >= Math.min(2, first.length);
}

/**
 * Lines under their headers. Each changes the row that it names, or else is a new one.
 * @type {(lines: string[][], table: Content, columns: Column[], rows: Row[]) => Entry[]}
 */
export function byHeaders([headers, ...lines], table, columns, rows) {
  const further = (/** @type {string} */ header) => {
    if (table.prefixes.some((prefix) => header.startsWith(prefix))) return header;
    const prefixed = columns.find(({ name }) =>
      table.prefixes.some((prefix) => keyOf(name) === keyOf(prefix + header)));
    const open = table.prefixes.find((prefix) => !prefix.startsWith("attribute"));
    if (prefixed || open) return prefixed?.name ?? open + header;
    throw new Refusal(
      `Nothing was pasted, since ${table.title} has no column '${header}'. Rename it, or leave it out.`);
  };
  const meanings = headers.map((header) =>
    (header === "" ? undefined : (meaningOf(header, columns) ?? { name: further(header) })));
  const twice = meanings.find((one, at) => one && meanings.findIndex((other) => other?.name === one.name) < at);
  if (twice) throw new Refusal(`Nothing was pasted, since two headers mean '${twice.name}'. Leave one out.`);

  const keys = columns.filter(({ isKey }) => isKey).map(({ name }) => name);
  const nameOf = (/** @type {(column: string) => string} */ text) =>
    keys.map((key) => text(key).toUpperCase()).join("\t");
  const known = new Map(rows.map((row) => [nameOf((column) => textOf(row, column)), row]));
  return lines.filter((line) => line.some(Boolean)).map((line) => {
    /** @type {Cells} */
    const cells = {};
    meanings.forEach((meaning, at) => {
      const text = line[at] ?? "";
      if (meaning) cells[meaning.name] = meaning.unit && /^[\d.,]+$/.test(text) ? `${text} ${meaning.unit}` : text;
    });
    const name = nameOf((column) => cells[column] ?? "");
    const row = known.get(name);
    known.delete(name);
    if (row) for (const { name: column, isKey, isReadOnly } of columns) if (isKey || isReadOnly) delete cells[column];
    return { row, cells };
  });
}

/**
 * Lines as they lie, from the first of these rows and columns on. Those below the last row are new.
 * @type {(lines: string[][], table: Content, columns: Column[], rows: Row[]) => Entry[]}
 */
export function byPlace(lines, table, columns, rows) {
  const width = lines.reduce((most, line) => Math.max(most, line.findLastIndex(Boolean) + 1), 0);
  if (width > columns.length) {
    const advice = "Begin further left, or copy the headers too.";
    throw new Refusal(
      `Nothing was pasted, since only ${columns.length} of its ${count(width, "column")} fit here. ${advice}`);
  }
  if (table.hasFixedRows
    && lines.length > rows.length) throw new Refusal("Nothing was pasted, since it has too many rows.");
  return lines.map((line, at) => {
    const places = columns.slice(0, line.length).map((column, place) => ({ column, text: line[place] }));
    const open = places.filter(({ column }) => !column.isReadOnly);
    return { row: rows[at], cells: Object.fromEntries(open.map(({ column, text }) => [column.name, text])) };
  });
}
