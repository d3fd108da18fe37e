import { Store } from "../shell/store.js";
import { post, Refusal, snapshot, withQuery } from "../shell/ui.js";

/**
 * @typedef {{ sheet?: string | null, header: string, means?: string | null, leaveOut?: string[], keep?: string[],
 *   matches?: string | null }} Mapping
 * @typedef {{ header: string, means: string | null, how: string, values: string[],
 *   mapping: Mapping | null }} ReadColumn
 * @typedef {{ name: string, mappedAs: string | null, rows: number, columns: ReadColumn[],
 *   meanings: string[] }} ReadSheet
 * @typedef {{ name: string, role: string | null, sheets: ReadSheet[] }} ReadFile
 * @typedef {{ fate: "added" | "changed" | "removed", name: string, detail: string }} ImportedRow
 * @typedef {{ id: string, title: string, added: number, changed: number, removed: number,
 *   rows: ImportedRow[] }} ImportedTable
 * @typedef {{ revision: number, files: ReadFile[], hasPast: boolean, faults: import("../shell/requests.js").Fault[],
 *   warnings: string[], notes: string[], changes: ImportedTable[], ordersWait: boolean, now: number | null,
 *   changesNothing: boolean }} Preview
 * @typedef {{ roles: Record<string, string>, columns: Mapping[], settings: Record<string, string>,
 *   startsAfresh?: boolean, keepsOrders?: boolean, wholeQuantities?: boolean }} Choices
 * @typedef {{ names: string[], revision: number, ordersWait: boolean, canUndo: boolean }} Receipt
 */

/** @type {Map<string, Tray>} They outlive their page, so that a look at the data in between loses no file. */
const trays = new Map();

/** @param {import("../shell/ui.js").Plant} plant */
export function trayOf({ api, whatIf }) {
  const addresses = { preview: api("/imports/preview", { whatIf }), store: api("/imports", { whatIf }) };
  const tray = trays.get(addresses.store) ?? new Tray(addresses);
  trays.set(addresses.store, tray);
  return tray;
}

/** @returns {Choices} */
const noChoices = () => ({ roles: {}, columns: [], settings: {} });

/** The files that are about to be imported, what the planner has decided about them, and the preview of the two. */
export class Tray {
  changed = new Store(0);
  /** @type {File[]} Copies in memory, one for each name. */
  files = [];
  choices = noChoices();
  asOf = "";
  /** @type {Preview | undefined} */
  preview;
  /** @type {unknown} */
  error;
  /** @type {{ sent: number, isStoring: boolean } | undefined} The request under way. */
  work;
  /** @type {Receipt | undefined} Of the last import, until other files come. */
  receipt;

  #addresses;
  #stop = new AbortController();
  #looks = 0;

  /** @param {{ preview: string, store: string }} addresses */
  constructor(addresses) {
    this.#addresses = addresses;
  }

  get isReady() {
    return !this.work && this.preview !== undefined && this.preview.faults.length === 0 && !this.preview.changesNothing;
  }

  /** @param {File[]} chosen A file takes the place of one of the same name, as it must after it has been mended. */
  async add(chosen) {
    if (chosen.length === 0 || this.work?.isStoring) return;
    const copies = await Promise.all(chosen.map(snapshot));
    this.files = [...new Map([...this.files, ...copies].map((file) => [file.name, file])).values()];
    this.receipt = undefined;
    await this.look();
  }

  /** @param {string} name */
  remove(name) {
    this.files = this.files.filter((file) => file.name !== name);
    delete this.choices.roles[name];
    if (this.files.length === 0) this.clear();
    else this.look();
  }

  clear() {
    this.#stop.abort();
    this.files = [];
    this.choices = noChoices();
    this.asOf = "";
    this.preview = this.error = this.work = undefined;
    this.#tell();
  }

  /** @param {Partial<Choices>} changes */
  choose(changes) {
    this.choices = { ...this.choices, ...changes };
    this.look();
  }

  /**
   * As the planner has chosen it, or else as it is remembered.
   * @type {(sheet: ReadSheet, column: ReadColumn) => Mapping}
   */
  mappingOf({ mappedAs }, { header, mapping }) {
    const chosen = this.choices.columns.find((own) => own.header === header && own.sheet === mappedAs);
    return chosen ?? { ...mapping, sheet: mappedAs, header };
  }

  /** @type {(sheet: ReadSheet, column: ReadColumn, changes: Partial<Mapping>) => void} */
  map(sheet, column, changes) {
    const old = this.mappingOf(sheet, column);
    this.choose({ columns: [...this.choices.columns.filter((own) => own !== old), { ...old, ...changes }] });
  }

  /** Asks for the preview anew. An older request is dropped, since its answer would be of other files. */
  async look() {
    if (this.work?.isStoring) return;
    this.#stop.abort();
    const { signal } = (this.#stop = new AbortController());
    const address = withQuery(this.#addresses.preview, { asOf: this.asOf, look: ++this.#looks });
    try {
      this.preview = await this.#send(address, { isStoring: false, signal });
    } catch (error) {
      if (signal.aborted) return;
      this.preview = undefined;
      this.error = error;
    }
    this.work = undefined;
    this.#tell();
  }

  async store() {
    const seen = this.preview?.revision;
    try {
      const { revision, ordersWait } = await this.#send(
        withQuery(this.#addresses.store, { asOf: this.asOf, seen }), { isStoring: true });
      const canUndo = !this.preview?.ordersWait;
      this.receipt = { names: this.files.map(({ name }) => name), revision, ordersWait, canUndo };
      this.clear();
    } catch (error) {
      this.work = undefined;
      if (error instanceof Refusal && error.status === 409) await this.look();
      this.error = error;
      this.#tell();
    }
  }

  forgetReceipt() {
    this.receipt = undefined;
    this.#tell();
  }

  /** @type {(address: string, how: { isStoring: boolean, signal?: AbortSignal }) => Promise<any>} */
  #send(address, { isStoring, signal }) {
    const form = new FormData();
    for (const file of this.files) form.append("files", file);
    form.append("choices", JSON.stringify(this.choices));
    const work = (this.work = { sent: 0, isStoring });
    const onProgress = (/** @type {number} */ share) => {
      work.sent = share;
      this.#tell();
    };
    this.error = undefined;
    this.#tell();
    return post(address, form, { signal, onProgress, changes: isStoring });
  }

  #tell() {
    this.changed.set(this.changed.value + 1);
  }
}
