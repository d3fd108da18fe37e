/** @import { ImportedRow, ImportedTable, Preview } from "./tray.js" */
import { Badge, Card, count, figure, html, Table, useState, useWords } from "../shell/ui.js";

const ROWS_AT_FIRST = 10;
const FATES = /** @type {const} */ (["added", "changed", "removed"]);
const TONES = { added: "good", changed: "info", removed: "warn" };

/** @type {(table: ImportedTable, fate: ImportedRow["fate"]) => string} */
const wordFor = (table, fate) => (fate === "removed" && table.id === "orders" ? "closed" : fate);

/**
 * What will be added, changed and closed, table by table.
 * @param {{ preview: Preview }} props
 */
export function Changes({ preview }) {
  const words = useWords();
  if (preview.changes.length === 0) return null;
  const about = preview.ordersWait
    ? `The orders are compared with the plan as of ${words.at(preview.now ?? 0)}, and go into the next one.`
    : undefined;
  return html`
    <${Card} title="What will change" about=${about} flush>
      ${preview.changes.map((table) => html`<${TableChanges} key=${table.id} table=${table} />`)}
    <//>
  `;
}

/** @param {{ table: ImportedTable }} props */
function TableChanges({ table }) {
  const [isOpen, setOpen] = useState(table.id === "orders");
  const unlisted = table.added + table.changed + table.removed - table.rows.length;
  const columns = [
    { title: "Name", cell: (/** @type {ImportedRow} */ row) => html`<span class="name">${row.name}</span>` },
    {
      title: "Will be",
      cell: (/** @type {ImportedRow} */ { fate }) => html`<${Badge} tone=${TONES[fate]}>${wordFor(table, fate)}<//>`,
      sort: (/** @type {ImportedRow} */ { fate }) => fate,
    },
    { title: "Details", cell: (/** @type {ImportedRow} */ row) => row.detail },
  ];
  return html`
    <details class="import-sheet" open=${isOpen}
      onToggle=${(/** @type {ToggleEvent} */ event) => setOpen(event.newState === "open")}>
      <summary>
        <span class="name">${table.title}</span>
        ${FATES.filter((fate) => table[fate] > 0)
          .map((fate) => html`<${Badge} tone=${TONES[fate]}>${figure(table[fate])} ${wordFor(table, fate)}<//>`)}
      </summary>
      ${isOpen && html`
        <${Table} label="Changes to ${table.title}" rows=${table.rows} columns=${columns} limit=${ROWS_AT_FIRST}
          empty="No order changes." />
        ${unlisted > 0 && html`<p class="no-rows">${count(unlisted, "more row is", "more rows are")} not listed.</p>`}
      `}
    </details>
  `;
}
