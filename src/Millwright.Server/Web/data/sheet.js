/** @import { Editor } from "./editor.js" */
/** @import { Content, Row } from "./types.js" */
/** @import { Sorting } from "./view.js" */
import { useStore } from "../shell/store.js";
import { Button, count, figure, html, notify, notifyError, post, SearchField, sentence,
  setQuery } from "../shell/ui.js";
import { useKept, useMemo, usePlant, useRef, useState, useVisitor } from "../shell/ui.js";
import { EventMenu } from "../today/events.js";
import { byHeaders, byPlace, hasHeaders } from "./clipboard.js";
import { ColumnMenu } from "./columns.js";
import { textOf } from "./editor.js";
import { Grid } from "./grid.js";
import { useSelection } from "./selection.js";
import { Troubles } from "./troubles.js";
import { arrange, columnsOf, widthOf } from "./view.js";

/** @type {Record<string, string>} */
const EXAMPLES = { date: "Such as 2027-03-22 or 2027-03-22 14:00.", duration: "Such as 45 min or 1.5 h." };
/** @type {Record<string, string>} What an event calls the subject of a table's row. */
const SUBJECTS = { orders: "job", resources: "resource" };
const NONE = /** @type {string[]} */ ([]);

/**
 * One table with its tools.
 * @param {{ editor: Editor, table: Content, search: string }} props
 */
export function Sheet({ editor, table, search }) {
  const plant = usePlant();
  const canEdit = useVisitor().can("planner");
  const canAdd = canEdit && !table.hasFixedRows;
  const changes = useStore(editor.changed);
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  const [sorting, setSorting] = useState(/** @type {Sorting | undefined} */ (undefined));
  const [asked, setAsked] = useKept(`columns ${plant.id} ${table.id}`, NONE);

  const { all, shown } = useMemo(() => columnsOf(table, editor.rows, asked), [table, changes, asked]);
  const widths = useMemo(() => shown.map((column) => widthOf(column, editor.rows)), [shown]);
  useMemo(() => editor.settle(), [editor, search, sorting]);
  // An edit does not sort or search again, or its row would jump away under the cursor.
  const found = useMemo(() => arrange(editor.rows, all, search, sorting), [editor.shape, search, sorting]);
  const rows = useMemo(() =>
    (canAdd ? [...found, { id: editor.nextId, cells: {} }] : found), [found, canAdd, editor.nextId]);
  const selection = useSelection(rows, shown);
  const selected = () => selection.rows().filter((row) => row.id !== editor.nextId);

  /** @type {(id: number, name?: string) => void} */
  const show = (id, name = shown[0].name) => {
    selection.point({ id, name });
    box.current?.focus();
  };
  const sort = (/** @type {string} */ column) => {
    if (sorting?.column !== column) setSorting({ column, sign: 1, unit: plant.words.unit });
    else setSorting(sorting.sign > 0 ? { ...sorting, sign: -1 } : undefined);
  };

  const paste = (/** @type {string[][]} */ lines) => {
    const { top, left } = selection.block;
    // One value fills all that is selected.
    const isOne = lines.length === 1 && lines[0].length === 1;
    const filled = isOne ? selection.rows().map(() => selection.columns().map(() => lines[0][0])) : lines;
    try {
      editor.enter(hasHeaders(lines, all)
        ? byHeaders(lines, table, all, editor.rows) : byPlace(filled, table, shown.slice(left), found.slice(top)));
    } catch (error) {
      notifyError(error);
    }
  };

  const undo = async (revision = editor.made.at(-1)) => {
    if (revision === undefined || !canEdit) return;
    const { warnings } = await post(plant.api(`/revisions/${revision}/undo`, { whatIf: plant.whatIf }));
    editor.made = editor.made.filter((other) => other !== revision);
    notify(["Undone.", ...warnings].join(" "));
  };
  const remove = async () => {
    const doomed = selected();
    const revision = await editor.delete(doomed);
    if (revision) notify(`Deleted ${count(doomed.length, "row")}.`, { undo: () => undo(revision) });
  };
  const addColumn = (/** @type {string} */ name) => {
    setAsked([...asked, name]);
    show(rows[Math.max(0, selection.cursor.row)]?.id, name);
  };

  const chosen = selected().length;
  const key = rows[selection.cursor.row]?.key;
  const subject = key !== undefined && SUBJECTS[table.id] ? { [SUBJECTS[table.id]]: key } : undefined;
  return html`
    <section class="card data-sheet" aria-label=${table.title}>
      <div class="data-tools">
        <${SearchField} label="Search ${table.title.toLowerCase()}" value=${search}
          onChange=${(/** @type {string} */ text) => setQuery({ search: text })} />
        <p class="quiet small data-state" role="status">${stateOf(editor, found, search)}</p>
        ${subject && html`<${EventMenu} title="Event" subject=${subject} />`}
        ${canEdit && html`<${Button} icon="undo" disabled=${editor.made.length === 0} onClick=${() => undo()}>Undo<//>`}
        ${canAdd && html`
          <${ColumnMenu} hidden=${all.filter((column) => !shown.includes(column))} prefixes=${table.prefixes}
            onAdd=${addColumn} />
          <${Button} icon="trash" disabled=${chosen === 0} onClick=${remove}>
            Delete ${chosen > 1 ? count(chosen, "row") : "row"}<//>
          <${Button} icon="plus" onClick=${() => show(editor.nextId)}>Add row<//>
        `}
      </div>
      <${Grid} label=${table.title} columns=${shown} ...${{ rows, widths, selection, sorting, canEdit, box }}
        blank=${canAdd ? { id: editor.nextId, hint: "Type or paste" } : undefined}
        onSort=${sort} onEnter=${editor.enter.bind(editor)} onPaste=${paste}
          onUndo=${() => undo().catch(notifyError)} />
      <${CellNote} editor=${editor} row=${rows[selection.cursor.row]} column=${shown[selection.cursor.column]} />
    </section>
    <${Troubles} editor=${editor} columns=${all}
      onShow=${(/** @type {Row} */ row, /** @type {string} */ column) => show(row.id, column)} />
  `;
}

/** @type {(editor: Editor, found: Row[], search: string) => string} */
function stateOf(editor, found, search) {
  const size = `${search ? `${figure(found.length)} of ` : ""}${count(editor.rows.length, "row")}`;
  const unsaved = editor.unsaved.length;
  if (editor.isSaving) return `${size} · Saving…`;
  if (unsaved > 0) return `${size} · ${figure(unsaved)} not saved`;
  return editor.made.length > 0 ? `${size} · All changes saved` : size;
}

/**
 * What the cursor's column is for, or what is wrong with its cell.
 * @param {{ editor: Editor, row: Row | undefined, column: import("./types.js").Column }} props
 */
function CellNote({ editor, row, column }) {
  const fault = row?.draft?.faults.find((own) => (own.column ?? column.name) === column.name);
  const missing = row?.draft && row.draft.faults.length === 0 ? editor.missingIn(row) : [];
  const example = usePlant().words.hasDates ? EXAMPLES[column.type] : undefined;
  const meaning = column.isReadOnly && row ? textOf(row, column.name) : column.meaning;
  return html`
    <p class="data-note">
      <strong>${column.name}</strong>
      ${fault ? html`<span class="text-bad">${sentence(fault.cause)}</span>` : html`<span class="quiet">
        ${meaning} ${example}</span>`}
      ${missing.length > 0 && html`<span class="text-warn">
        This row is saved once it has its ${missing.join(" and ")}.</span>`}
    </p>
  `;
}
