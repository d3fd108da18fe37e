/** @import { Column } from "../shell/tables.js" */
/** @import { ShowOrder } from "./topics.js" */
import { Badge, Button, Card, figure, Figures, html, Loaded, Table, useLoad, usePlant } from "../shell/ui.js";
import { useState, Words } from "../shell/ui.js";
import { Remarks } from "./summary.js";
import { orderName } from "./topics.js";

/**
 * @typedef {{ title: string, change: number | null, beforeInWords: string, afterInWords: string,
 *   changeInWords: string }} Figure
 * @typedef {{ job: string, outcome: string, due: number | null, before: number | null, after: number | null,
 *   dueMoved: boolean }} Order
 * @typedef {[string, string]} Names
 */

/** @type {Record<string, { title: string, tone?: string }>} Only a due date that is won or lost is good or bad. */
const OUTCOMES = {
  lost: { title: "Becomes late", tone: "bad" },
  saved: { title: "No longer late", tone: "good" },
  cancelled: { title: "Cancelled", tone: "warn" },
  gone: { title: "No longer planned", tone: "warn" },
  new: { title: "New", tone: "info" },
  later: { title: "Later" },
  sooner: { title: "Sooner" },
};

const ORDERS_AT_FIRST = 15;

/**
 * How a second plan differs from a first: in money, in its measures, and order by order.
 * @param {{ first: number, second: number, version?: unknown, names: Names, onOrder?: ShowOrder }} props
 */
export function Comparison({ first, second, version, names, onOrder }) {
  const load = useLoad(usePlant().api(`/plans/${second}/comparison`, { against: first }), { version, live: false });
  return html`
    <${Loaded} from=${load} waiting="Comparing…">
      ${(/** @type {any} */ { clock, lateOrders, money, costs, objective, measures, orders, warnings }) => html`
        <${Figures} figures=${[lateOrders, money && { ...money, title: "Cost" }, objective]
          .map((one) => one && headline(one, names))} />
        <${Remarks} tone="info" noun="way in which the plans are unlike" many="ways in which the plans are unlike"
          lines=${warnings} />
        <${Orders} orders=${orders} words=${new Words(clock)} names=${names} onOrder=${onOrder} />
        <div class="columns">
          <${FigureCard} title="Measures" figures=${measures} names=${names} />
          ${money && html`<${FigureCard} title="Money" figures=${[...costs, money]} names=${names} />`}
        </div>
        ${!money && html`
          <p class="quiet small">To compare plans in money, give resources their rates and services their prices.</p>
        `}
      `}
    <//>
  `;
}

/** @param {number | null} change Less is better, for every figure. */
const toneOf = (change) => (!change ? undefined : change < 0 ? "good" : "bad");

/** @type {(figure: Figure, names: Names) => object} */
const headline = ({ title, change, beforeInWords, afterInWords, changeInWords }, [first]) => ({
  title,
  value: afterInWords,
  tone: toneOf(change),
  note: change === 0
    ? `The same as in ${lowered(first)}`
    : `${changeInWords}, from ${beforeInWords} in ${lowered(first)}`,
});

/** @param {Figure} figure */
const changeOf = ({ change, changeInWords }) =>
  html`<span class=${change ? `text-${toneOf(change)}` : "quiet"}>${changeInWords}</span>`;

/** @param {string} name */
const lowered = (name) => name.replace(/^Plan /, "plan ");

/** @param {{ title: string, figures: Figure[], names: Names }} props */
function FigureCard({ title, figures, names }) {
  /** @type {Column<Figure>[]} */
  const columns = [
    { title: "Figure", cell: (row) => row.title },
    { title: names[0], kind: "figure", cell: (row) => row.beforeInWords },
    { title: names[1], kind: "figure", cell: (row) => row.afterInWords },
    { title: "Change", kind: "figure", cell: changeOf },
  ];
  return html`<${Card} flush title=${title}><${Table} label=${title} columns=${columns} rows=${figures} /><//>`;
}

/** @param {{ orders: Order[], words: Words, names: Names, onOrder?: ShowOrder }} props */
function Orders({ orders, words, names, onOrder }) {
  const [wanted, setWanted] = useState("");
  const having = (/** @type {string} */ outcome) => orders.filter((order) => order.outcome === outcome);
  const outcomes = Object.keys(OUTCOMES).filter((outcome) => having(outcome).length > 0);
  const filters = outcomes.length > 1 && outcomes.map((outcome) => html`
    <${Button} small aria-pressed=${wanted === outcome} onClick=${() => setWanted(wanted === outcome ? "" : outcome)}>
      ${OUTCOMES[outcome].title} <span class="count">${figure(having(outcome).length)}</span>
    <//>
  `);
  const shiftOf = (/** @type {Order} */ { before, after }) =>
    (before === null || after === null ? null : after - before);
  const lateBy = (/** @type {Order} */ { due, after }) =>
    (due === null || after === null ? 0 : Math.max(0, after - due));
  const shift = (/** @type {number | null} */ by) =>
    by !== null && by !== 0 && `${by < 0 ? "-" : "+"}${words.length(Math.abs(by))}`;
  /** @type {(title: string, field: "due" | "before" | "after") => Column<Order>} */
  const time = (title, field) => ({
    title,
    kind: "time",
    sort: (order) => order[field],
    cell: ({ [field]: at }) => at !== null && words.until(at),
  });
  const name = (/** @type {Order} */ { job, after }) => orderName(job, after === null ? undefined : onOrder);
  const outcome = (/** @type {Order} */ order) => html`
    <${Badge} tone=${OUTCOMES[order.outcome].tone}>${OUTCOMES[order.outcome].title}<//>
    ${order.dueMoved && html` <span class="quiet small">with another due date</span>`}
  `;
  /** @type {Column<Order>[]} */
  const columns = [
    { title: "Order", sort: (order) => order.job, cell: name },
    { title: "Outcome", cell: outcome },
    time("Due", "due"),
    time(names[0], "before"),
    time(names[1], "after"),
    { title: "Change", kind: "figure", sort: shiftOf, cell: (order) => shift(shiftOf(order)) },
    {
      title: "Late by",
      kind: "figure",
      sort: lateBy,
      cell: (order) => lateBy(order) > 0 && html`<span class="text-bad">${words.length(lateBy(order))}</span>`,
    },
  ];
  return html`
    <${Card} flush title="Order by order" about="When each is complete, where that differs." actions=${filters}>
      <${Table} label="Order by order" columns=${columns} rows=${outcomes.includes(wanted) ? having(wanted) : orders}
        limit=${ORDERS_AT_FIRST} empty="Every order is complete at the same time in both plans." />
    <//>
  `;
}
