/** @import { Children } from "../shell/ui.js" */
import { Button, Card, html, Table } from "../shell/ui.js";

/**
 * A finding in the plant's words, as the API gives it.
 * @typedef {{ title: string, text: string, columns: { title: string, hasFigures: boolean, hasOrders: boolean }[],
 *   rows: string[][], isDetail: boolean }} Topic
 * @typedef {(job: string) => void} ShowOrder
 */

const ROWS_AT_FIRST = 15;

/** @type {(job: string, onOrder?: ShowOrder) => Children} */
export const orderName = (job, onOrder) =>
  onOrder
    ? html`<${Button} kind="link" onClick=${() => onOrder(job)}>${job}<//>`
    : html`<span class="name">${job}</span>`;

/** @param {{ topic: Topic, onOrder?: ShowOrder }} props */
export function TopicTable({ topic, onOrder }) {
  const columns = topic.columns.map(({ title, hasFigures, hasOrders }, at) => ({
    title,
    kind: hasFigures ? "figure" : undefined,
    cell: (/** @type {string[]} */ row) => (hasOrders ? orderName(row[at], onOrder) : row[at]),
  }));
  return html`
    <${Table} label=${topic.title} columns=${columns} rows=${topic.rows} limit=${ROWS_AT_FIRST} empty=${null} />
  `;
}

/** @param {{ topic: Topic, onOrder?: ShowOrder }} props */
export const TopicCard = ({ topic, onOrder }) => html`
  <${Card} flush title=${topic.title} about=${topic.text}><${TopicTable} topic=${topic} onOrder=${onOrder} /><//>
`;

/** @param {{ topics: Topic[], onOrder?: ShowOrder }} props */
export function Topics({ topics, onOrder }) {
  const details = topics.filter(({ isDetail }) => isDetail);
  return html`
    ${details.length > 0 && html`
      <${Card} title="Where the orders' time goes"
        about="The late orders, and the one that ends last. Select any other in the chart.">
        <div class="folded">
          ${details.map((topic, at) => html`
            <details key=${topic.title} open=${at === 0}>
              <summary>${topic.title}</summary>
              <p class="quiet">${topic.text}</p>
              <${TopicTable} topic=${topic} onOrder=${onOrder} />
            </details>
          `)}
        </div>
      <//>
    `}
    ${topics.map((topic) => !topic.isDetail && html`
      <${TopicCard} key=${topic.title} topic=${topic} onOrder=${onOrder} />
    `)}
  `;
}
