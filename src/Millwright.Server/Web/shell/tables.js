/** @import { Children } from "./html.js" */
import { useMemo, useState } from "preact/hooks";
import { Button } from "./buttons.js";
import { classes, html } from "./html.js";
import { figure } from "./words.js";

/**
 * @template T
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: T) => Children} cell
 * @property {(row: T) => string | number | null | undefined} [sort] Lets the user sort by the column.
 * @property {"figure" | "time" | "actions"} [kind] Figures stand right, times do not wrap, actions show no title.
 */

const ROWS_AT_FIRST = 50;
const ROWS_MORE = 200;

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Rows to read. On a phone, each row of a wide table becomes a block of its own.
 * @template T
 * @param {{ label: string, columns: (Column<T> | false)[], rows: T[], rowKey?: (row: T) => string | number,
 *   rowClass?: (row: T) => string | false | undefined, empty?: Children, limit?: number }} props
 */
export function Table({ label, columns: given, rows, rowKey, rowClass, empty, limit = ROWS_AT_FIRST }) {
  const columns = given.filter((column) => column !== false);
  const [order, setOrder] = useState({ title: "", sign: 1 });
  const [more, setMore] = useState(0);
  const sorted = useMemo(() => {
    const key = columns.find(({ title }) => title === order.title)?.sort;
    return key ? rows.toSorted((a, b) => order.sign * compare(key(a), key(b))) : rows;
  }, [rows, order]);
  if (rows.length === 0) return typeof empty === "string" ? html`<p class="no-rows">${empty}</p>` : empty;

  const heading = (/** @type {Column<T>} */ { title, sort, kind }) => {
    const sign = order.title === title ? order.sign : 0;
    const turn = () => setOrder({ title, sign: sign > 0 ? -1 : 1 });
    return html`
      <th scope="col" class=${kind} aria-sort=${["descending", undefined, "ascending"][sign + 1]}>
        ${sort ? html`<button type="button" onClick=${turn}>${title}</button>` : html`<span>${title}</span>`}
      </th>
    `;
  };
  const shown = sorted.slice(0, limit + more);
  return html`
    <div class=${classes("table", columns.length > 3 && "stacks")} role="group" aria-label=${label} tabindex="0">
      <table>
        <thead><tr>${columns.map(heading)}</tr></thead>
        <tbody>
          ${shown.map((row, at) => html`
            <tr key=${rowKey?.(row) ?? at} class=${rowClass?.(row) || undefined}>
              ${columns.map(({ title, kind, cell }) => html`<td class=${kind} data-title=${title}>${cell(row)}</td>`)}
            </tr>
          `)}
        </tbody>
      </table>
    </div>
    ${shown.length < rows.length && html`
      <div class="more-rows">
        <span class="quiet">${figure(shown.length)} of ${figure(rows.length)}</span>
        <${Button} small onClick=${() => setMore(more + ROWS_MORE)}>Show more<//>
      </div>
    `}
  `;
}

/** @type {(a: string | number | null | undefined, b: string | number | null | undefined) => number} */
function compare(a, b) {
  if (typeof a === "string" || typeof b === "string") return collator.compare(String(a ?? ""), String(b ?? ""));
  return (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);
}
