/** @import { Editor } from "./editor.js" */
/** @import { Column, Row } from "./types.js" */
import { Banner, Button, count, html, messageOf, sentence } from "../shell/ui.js";
import { textOf } from "./editor.js";

const MOST_LISTED = 50;

/**
 * All that keeps a change from being saved, each with the way to its cell or the decision that it needs.
 * @param {{ editor: Editor, columns: Column[], onShow: (row: Row, column?: string) => void }} props
 */
export function Troubles({ editor, columns, onShow }) {
  const unsaved = editor.unsaved;
  const faults = unsaved.flatMap((row) => (row.draft?.faults ?? []).map((fault) => ({ row, ...fault })));
  const nameOf = (/** @type {Row} */ row) =>
    columns.filter(({ isKey }) => isKey).map(({ name }) => textOf(row, name)).filter(Boolean).join(" ") || "New row";
  const discard = html`<${Button} small onClick=${() => editor.discard(unsaved)}>Discard the changes<//>`;
  const retry = html`<${Button} small onClick=${() => editor.retry()}>Try again<//>${discard}`;
  return html`
    ${editor.error && unsaved.length > 0 ? html`<${Banner} tone="bad" action=${retry}>
      ${messageOf(editor.error)} Your changes are kept here.<//>` : null}
    ${faults.length > 0 && html`
      <${Banner} tone="bad" action=${discard}>
        <strong>${count(unsaved.length, "row is", "rows are")} not saved yet.</strong>
        <ul class="data-faults" tabindex="0">
          ${faults.slice(0, MOST_LISTED).map(({ row, column, cause }) => html`
            <li>
              <${Button} kind="link" onClick=${() => onShow(row, column)}>
                ${[nameOf(row), column].filter(Boolean).join(", ")}<//>
              <span>${sentence(cause)}</span>
              ${row.draft?.isClash && html`
                <${Button} small onClick=${() => editor.insist(row)}>Keep mine<//>
                <${Button} small onClick=${() => editor.giveWay(row)}>Keep theirs<//>
              `}
            </li>
          `)}
          ${faults.length > MOST_LISTED && html`<li>${faults.length - MOST_LISTED} more are marked.</li>`}
        </ul>
      <//>
    `}
    ${editor.warnings.length > 0 && html`<${Banner} tone="warn">Saved. ${editor.warnings.map(sentence).join(" ")}<//>`}
  `;
}
