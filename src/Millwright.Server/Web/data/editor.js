/** @import { Cells, Content, Draft, Entry, Row, SavedRow } from "./types.js" */
import { recall, remember, Store } from "../shell/store.js";
import { notify, post, Refusal, sentence } from "../shell/ui.js";

/** Above this, saved rows are matched to new ones by their order, not by their cells. */
const MOST_COMPARED = 200;
const RETRY_MS = 5000;

/** @type {Map<string, Editor>} They outlive their page, so that leaving it loses no edit that is under way. */
const editors = new Map();

addEventListener("beforeunload", (event) => {
  if ([...editors.values()].some((editor) => editor.unsaved.length > 0)) event.preventDefault();
});

/** @param {string} address Where the table's edits are posted. */
export function editorAt(address) {
  const editor = editors.get(address) ?? new Editor(address);
  editors.set(address, editor);
  return editor;
}

/** @param {string} address */
export const hasUnsaved = (address) => recall(address) !== null;

/** @type {(row: Row, column: string) => string} */
export const textOf = (row, column) => row.draft?.cells[column] ?? row.cells[column] ?? "";

/**
 * One table in the browser: the rows as they are saved, and the drafts over them. It saves each draft as soon as it
 * can.
 */
export class Editor {
  /** Counts every change. */
  changed = new Store(0);
  /** Counts the times that rows have come or gone. */
  shape = 0;
  /** @type {Row[]} */
  rows = [];
  /** @type {Content | undefined} */
  table;
  /** The revision that the saved rows are known to be complete for. */
  revision = 0;
  /** The id of the empty row at the end, which the next new row takes over. */
  nextId = 1;
  /** @type {number[]} The revisions that were made here, for undoing. */
  made = [];
  /** @type {unknown} Why the last try to save failed, where no cell is to blame. */
  error;
  /** @type {string[]} Doubts about the cells that were saved last. */
  warnings = [];
  isSaving = false;

  #address;
  #batches = 0;
  #timer = 0;
  #savedRevision = 0;
  /** @type {Set<number>} */
  #due = new Set();
  /** @type {Content | undefined} Loaded while an edit was under way. */
  #arrived;
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();

  /** @param {string} address */
  constructor(address) {
    this.#address = address;
  }

  get unsaved() {
    return this.rows.filter((row) => row.draft);
  }

  /** @param {Row} row The required columns that a new row still lacks. */
  missingIn(row) {
    const required = row.key === undefined ? (this.table?.columns ?? []).filter((column) => column.isRequired) : [];
    return required.map(({ name }) => name).filter((name) => textOf(row, name) === "");
  }

  /** @param {Content} table Takes the saved rows from it, and keeps the drafts. */
  load(table) {
    if (this.isSaving) this.#arrived = table;
    if (this.isSaving || table.revision < this.#savedRevision || table === this.table) return;
    const isFirst = !this.table;
    const known = new Map(this.rows.map((row) => [row.key, row]));
    const listed = table.rows.map(({ key, cells }) =>
      Object.assign(known.get(key) ?? { id: this.nextId++ }, { key, cells }));
    const keys = new Set(table.rows.map(({ key }) => key));
    this.rows = [...listed, ...this.unsaved.filter(({ key }) => key === undefined || !keys.has(key))];
    this.table = table;
    this.revision = table.revision;
    if (isFirst) this.#recall();
    this.shape++;
    this.retry();
  }

  /** Lets the rows that were added take their places among the others. */
  settle() {
    for (const row of this.rows) row.isNew = row.key === undefined;
    this.shape++;
  }

  /** @param {Entry[]} entries */
  enter(entries) {
    const joined = new Set(entries.map(({ row }) => row?.draft?.batch));
    const batch = ++this.#batches;
    // A colleague may have deleted the row while its cell was open.
    if (entries.length === 1 && entries[0].row && !this.rows.includes(entries[0].row)) {
      this.rows.push(entries[0].row);
      this.shape++;
    }
    for (const { draft } of this.unsaved) if (draft && joined.has(draft.batch)) draft.batch = batch;
    for (const { row, cells, seen } of entries) this.#lay(row ?? this.#add(), cells, seen, batch);
    this.#dropEmpty();
    this.#due.add(batch);
    this.#save();
  }

  /** @param {Row[]} rows Forgets what was entered into them. What was held up by it is tried again. */
  discard(rows) {
    for (const row of rows) row.draft = undefined;
    this.#dropEmpty();
    this.error = undefined;
    this.retry();
  }

  /** @param {Row} row Overrules the colleague who has changed or deleted it. */
  insist(row) {
    const draft = /** @type {Draft} */ (row.draft);
    if (draft.faults.some(({ column }) => column === undefined)) {
      draft.cells = { ...row.cells, ...draft.cells };
      row.key = undefined;
      row.cells = {};
    }
    draft.seen = { ...row.cells };
    this.#due.add(draft.batch);
    this.#save();
  }

  /** @param {Row} row Gives way to the colleague in the cells that clash, and keeps the rest. */
  giveWay(row) {
    const draft = /** @type {Draft} */ (row.draft);
    for (const { column } of draft.faults) {
      if (column === undefined) this.#take([row]);
      else delete draft.cells[column];
    }
    draft.faults = [];
    draft.isClash = false;
    this.#dropEmpty();
    this.retry();
  }

  /** The cause of a fault may have gone, in this table or another. A clash waits for a decision. */
  retry() {
    const drafts = this.unsaved.map((row) => /** @type {Draft} */ (row.draft));
    for (const { batch } of drafts) this.#due.add(batch);
    for (const { batch, isClash } of drafts) if (isClash) this.#due.delete(batch);
    this.#save();
  }

  /**
   * @param {Row[]} rows
   * @returns {Promise<number | undefined>} The revision without them, if any had been saved.
   */
  delete(rows) {
    return this.#inTurn(async () => {
      const saved = rows.filter(({ key }) => key !== undefined);
      const edits = saved.map(({ key, cells }) => ({ key, seen: cells, delete: true }));
      const change = saved.length === 0 ? undefined : await post(this.#address, { edits }).catch(withoutPlaces);
      this.#take(rows);
      if (change) this.#accept(change, new Map());
      return change?.revision;
    });
  }

  #add() {
    /** @type {Row} */
    const row = { id: this.nextId++, cells: {}, isNew: true };
    this.rows.push(row);
    this.shape++;
    return row;
  }

  /** @param {Row[]} rows */
  #take(rows) {
    if (rows.length === 0) return;
    const gone = new Set(rows);
    this.rows = this.rows.filter((row) => !gone.has(row));
    this.shape++;
  }

  /** @type {(row: Row, cells: Cells, seen: Cells | undefined, batch: number) => void} */
  #lay(row, cells, seen = row.cells, batch) {
    const draft = (row.draft ??= { cells: {}, seen: {}, batch, faults: [] });
    for (const [column, given] of Object.entries(cells)) {
      const text = given.trim();
      if (!(column in draft.cells)) draft.seen[column] = seen[column] ?? "";
      // While an edit is under way, the saved text is about to change.
      if (text === (row.cells[column] ?? "") && !this.isSaving) delete draft.cells[column];
      else draft.cells[column] = text;
    }
    draft.faults = draft.faults.filter(({ column }) => column !== undefined && !(column in cells));
  }

  #dropEmpty() {
    for (const row of this.unsaved) {
      const texts = Object.values(row.draft?.cells ?? {});
      if (row.key === undefined ? !texts.some(Boolean) : texts.length === 0) row.draft = undefined;
    }
    this.#take(this.rows.filter((row) => row.key === undefined && !row.draft));
  }

  #save() {
    this.#tell();
    if (this.#due.size > 0) this.#inTurn(() => this.#saveDue());
  }

  /**
   * One request at a time, since each may change the keys that the next one names.
   * @template T
   * @param {() => Promise<T>} work
   */
  #inTurn(work) {
    const done = this.#turn.then(async () => {
      this.isSaving = true;
      this.#tell();
      try {
        return await work();
      } finally {
        this.isSaving = false;
        const arrived = this.#arrived;
        this.#arrived = undefined;
        if (arrived) this.load(arrived);
        this.#tell();
      }
    });
    this.#turn = done.catch(() => {});
    return done;
  }

  async #saveDue() {
    for (const batch of this.#due) {
      this.#due.delete(batch);
      const rows = this.rows.filter((row) => row.draft?.batch === batch);
      // A row that is being typed waits for its required cells. Pasted rows may leave theirs to the row above.
      if (rows.length > 1 || (rows.length === 1 && this.missingIn(rows[0]).length === 0)) await this.#send(rows);
      this.#tell();
    }
  }

  /** @param {Row[]} rows */
  async #send(rows) {
    const edits = rows.map(({ key, draft }) =>
      ({ key, cells: { ...draft?.cells }, seen: key === undefined ? undefined : draft?.seen }));
    try {
      const change = await post(this.#address, { edits });
      const sent = new Map(rows.map((row, at) => [row, edits[at].cells]));
      sent.forEach((cells, row) => strike(row, cells));
      this.#accept(change, sent);
      for (const { draft } of this.unsaved) if (draft?.faults.length && !draft.isClash) this.#due.add(draft.batch);
    } catch (error) {
      if (blame(rows, error)) this.error = undefined;
      else this.#fail(error);
    }
  }

  /** @param {unknown} error The user may have left the table by now, and the server may come back. */
  #fail(error) {
    if (!this.error) notify(`A change to ${this.table?.title} is not saved yet.`, { tone: "bad" });
    this.error = error;
    clearTimeout(this.#timer);
    if (error instanceof Refusal && error.isPassing) this.#timer = setTimeout(() => this.retry(), RETRY_MS);
  }

  /**
   * @param {{ revision: number, previous: number | null, rows: SavedRow[], removed: string[], warnings: string[] }}
   * change
   * @param {Map<Row, Cells>} sent
   */
  #accept({ revision, previous, rows: saved, removed, warnings }, sent) {
    const gone = new Set(removed);
    const byKey = new Map(this.rows.map((row) => [row.key, row]));
    const vacant = this.rows.filter((row) => (row.key === undefined ? sent.has(row) : gone.has(row.key)));
    for (const { key, cells } of saved) {
      const row = byKey.get(key) ?? takeLikest(vacant, cells, sent) ?? this.#add();
      Object.assign(row, { key, cells });
    }
    // What was typed meanwhile into the same cells follows on from the author's own change.
    for (const [row, cells] of sent) {
      const own = Object.keys(cells).map((column) => [column, row.cells[column] ?? ""]);
      if (row.draft) row.draft.seen = { ...row.cells, ...row.draft.seen, ...Object.fromEntries(own) };
    }
    this.#take(vacant);
    this.#dropEmpty();
    if (revision !== previous) this.made.push(revision);
    if (previous === this.revision) this.revision = revision;
    this.#savedRevision = revision;
    this.warnings = warnings;
    this.error = undefined;
  }

  #tell() {
    const drafts = this.unsaved.map(({ key, cells, draft }) => ({ key, cells, draft }));
    if (this.table) remember(this.#address, drafts.length > 0 ? drafts : undefined);
    this.changed.set(this.changed.value + 1);
  }

  /** Brings back what was not saved before the page was loaded again. */
  #recall() {
    const byKey = new Map(this.rows.map((row) => [row.key, row]));
    for (const { key, cells, draft } of recall(this.#address) ?? []) {
      const row = byKey.get(key) ?? Object.assign(this.#add(), { key, cells });
      row.draft = draft;
      this.#batches = Math.max(this.#batches, draft.batch);
    }
  }
}

/**
 * Moves what has been saved out of the draft. Cells typed again meanwhile stay.
 * @type {(row: Row, sent: Cells) => void}
 */
function strike(row, sent) {
  const draft = row.draft;
  if (!draft) return;
  for (const [column, text] of Object.entries(sent)) if (draft.cells[column] === text) delete draft.cells[column];
  draft.faults = [];
  draft.isClash = false;
}

/**
 * The row that a saved one with a new key has come from.
 * @type {(vacant: Row[], cells: Cells, sent: Map<Row, Cells>) => Row | undefined}
 */
function takeLikest(vacant, cells, sent) {
  if (vacant.length > MOST_COMPARED) return vacant.shift();
  const likeness = vacant.map(
    (row) => Object.keys(cells).filter((column) => (sent.get(row)?.[column] ?? row.cells[column]) === cells[column])
      .length,
  );
  return vacant.splice(likeness.indexOf(Math.max(...likeness)), 1)[0];
}

/** @type {(rows: Row[], error: unknown) => boolean} Puts each fault into its cell. False if the failure names none. */
function blame(rows, error) {
  if (!(error instanceof Refusal)) return false;
  const faults = error.faults.flatMap(({ place, cause }) => {
    const [, edit, column] = /^edits\[(\d+)\](?:\.cells\.(.+))?$/s.exec(place ?? "") ?? [];
    return edit === undefined ? [] : [{ row: rows[Number(edit)], column, cause }];
  });
  if (faults.length === 0) return false;
  for (const row of rows) {
    const own = faults.filter((fault) => fault.row === row).map(({ column, cause }) => ({ column, cause }));
    if (row.draft) Object.assign(row.draft, { faults: own, isClash: error.status === 409 && own.length > 0 });
  }
  return true;
}

/** @type {(error: unknown) => never} */
function withoutPlaces(error) {
  if (!(error instanceof Refusal) || error.faults.length === 0) throw error;
  throw new Refusal(`Nothing was deleted. ${sentence(error.faults[0].cause)}`, error.status);
}
