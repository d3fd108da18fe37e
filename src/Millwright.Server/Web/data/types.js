/**
 * @typedef {Record<string, string>} Cells The text under each column.
 * @typedef {{ key: string, cells: Cells }} SavedRow
 * @typedef {{ name: string, meaning: string, type: "text" | "number" | "duration" | "date", choices: string[],
 *   headers: string[], isKey?: boolean, isRequired?: boolean, isUsual?: boolean, isReadOnly?: boolean }} Column
 * @typedef {{ id: string, title: string, purpose: string, noun: string, revision: number, columns: Column[],
 *   prefixes: string[], hasFixedRows: boolean, rows: SavedRow[] }} Content
 */

/**
 * What has been entered into a row and is not saved yet.
 * @typedef {object} Draft
 * @property {Cells} cells The cells that differ.
 * @property {Cells} seen The row as its author saw it, by which the server finds a colleague's change.
 * @property {number} batch Rows that were pasted together are saved together or not at all.
 * @property {{ column?: string, cause: string }[]} faults
 * @property {boolean} [isClash]
 */

/**
 * @typedef {object} Row
 * @property {number} id Stays the same when the key changes, so that the cursor stays with the row.
 * @property {string} [key] Missing until it is saved.
 * @property {Cells} cells As they are saved.
 * @property {Draft} [draft]
 * @property {boolean} [isNew] Added on this visit. It stays at the end, whatever the search and the sorting.
 */

/** @typedef {{ row?: Row, cells: Cells, seen?: Cells }} Entry Something typed or pasted; without a row, a new one. */

export {};
