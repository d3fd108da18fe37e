/** @import { Column } from "../shell/tables.js" */
/** @import { Plan } from "./summary.js" */
/** @import { Topic } from "./topics.js" */
import { Card, figure, Form, html, Loaded, Moment, NumberField, SearchField, Table } from "../shell/ui.js";
import { useLoad, useMemo, usePlant, useState, Words } from "../shell/ui.js";
import { showOrder } from "./board.js";
import { Comparison } from "./comparison.js";
import { isSearching, planApi, Remarks, versionOf } from "./summary.js";
import { orderName, TopicCard, Topics } from "./topics.js";

/** @typedef {{ plan: Plan, overview: any }} ViewProps */

const USUAL_NOISE_PERCENT = 10;
const MOST_LABELS = 4;

/** What the tabs below a plan's chart show. */
export const VIEWS = [
  { name: "orders", title: "Orders", View: Orders },
  { name: "changes", title: "Changes", View: Changes },
  { name: "reasons", title: "Reasons", View: Reasons },
  { name: "resources", title: "Resources and costs", View: Resources },
  { name: "risks", title: "Risks", View: Risks },
];

/** @param {ViewProps} props */
function Orders({ overview }) {
  const [wanted, setWanted] = useState("");
  /** @type {any[]} */
  const all = overview?.orders ?? [];
  const rows = useMemo(() => {
    const has = (/** @type {string | null} */ text) => text?.toLowerCase().includes(wanted.trim().toLowerCase());
    return all.filter((order) => [order.job, order.product, ...Object.values(order.labels)].some(has));
  }, [overview, wanted]);
  if (!overview) return null;

  const words = new Words(overview.clock);
  const has = (/** @type {string} */ field) => all.some((order) => order[field] !== null);
  /** @type {(title: string, field: string) => Column<any> | false} */
  const time = (title, field) =>
    has(field) && {
      title,
      kind: "time",
      sort: (order) => order[field],
      cell: (order) => order[field] !== null && words.until(order[field]),
    };
  /** @type {(name: string) => Column<any>} */
  const label = (name) => ({
    title: name.replace(/^./, (first) => first.toUpperCase()),
    sort: (order) => order.labels[name],
    cell: (order) => order.labels[name],
  });
  const labels = [...new Set(all.flatMap((order) => Object.keys(order.labels)))].slice(0, MOST_LABELS);
  /** @type {(Column<any> | false)[]} */
  const columns = [
    { title: "Order", sort: (order) => order.job, cell: (order) => orderName(order.job, showOrder) },
    has("product") && { title: "Product", sort: (order) => order.product, cell: (order) => order.product },
    ...labels.map(label),
    { title: "Quantity", kind: "figure", sort: (order) => order.quantity, cell: (order) => figure(order.quantity) },
    time("Due", "due"),
    time("Deadline", "deadline"),
    time("Complete", "completion"),
    all.some((order) => order.lateBy > 0) && {
      title: "Late by",
      kind: "figure",
      sort: (order) => order.lateBy,
      cell: (order) => order.lateBy > 0 && html`<strong class="text-bad">${words.length(order.lateBy)}</strong>`,
    },
  ];
  const search = html`<${SearchField} label="Filter the orders" value=${wanted} onChange=${setWanted} />`;
  return html`
    <${Card} flush title="Orders" actions=${search}>
      <${Table} label="Orders" columns=${columns} rows=${rows} empty="No order matches." />
    <//>
  `;
}

/** @param {ViewProps} props */
function Changes({ plan }) {
  const plant = usePlant();
  const origins = useLoad(planApi(plant, plan, "/origins"), { live: false });
  /** @type {Column<any>[]} */
  const columns = [
    { title: "Change", cell: (change) => change.summary },
    { title: "By", cell: (change) => change.author },
    { title: "When", kind: "time", cell: (change) => html`<${Moment} at=${change.created} />` },
  ];
  const about = plan.base === null
    ? "It was made from the data alone."
    : `What was entered since plan ${plan.base} was published.`;
  return html`
    <${Card} flush title="What went into it" about=${about}>
      <${Loaded} from=${origins}>
        ${(/** @type {any} */ { revisions, events }) => {
          const rows = [...revisions, ...events].sort((a, b) => Date.parse(a.created) - Date.parse(b.created));
          return html`
            <${Table} label="What went into it" columns=${columns} rows=${rows} empty="Nothing was changed." />
          `;
        }}
      <//>
    <//>
    <${Remarks} tone="info" noun="note" lines=${plan.notes} />
    <${Remarks} tone="info" noun="conclusion"
      lines=${origins.data?.findings.map((/** @type {any} */ { job, conclusion }) => `${job}: ${conclusion}`) ?? []} />
    ${plan.base !== null && html`
      <${Comparison} first=${plan.base} second=${plan.number} version=${versionOf(plan)}
        names=${[`Plan ${plan.base}`, "This plan"]}
        onOrder=${showOrder} />
    `}
  `;
}

/** @param {ViewProps} props */
function Reasons({ plan }) {
  const load = useLoad(planApi(usePlant(), plan, "/reasons"), { version: versionOf(plan), live: false });
  const draw = (/** @type {Topic[]} */ topics) => html`<${Topics} topics=${topics} onOrder=${showOrder} />`;
  return html`<${Loaded} from=${load}>${draw}<//>`;
}

/** @param {ViewProps} props */
function Resources({ plan, overview }) {
  const load = useLoad(planApi(usePlant(), plan, "/details"), { version: versionOf(plan), live: false });
  const measures = overview && {
    title: "Measures",
    columns: [{ title: "Measure" }, { title: "Value", hasFigures: true }],
    rows: overview.measures.map((/** @type {any} */ { title, inWords }) => [title, inWords]),
  };
  return html`
    <${Loaded} from=${load}>${(/** @type {Topic[]} */ topics) => html`<${Topics} topics=${topics} />`}<//>
    ${measures && html`<${TopicCard} topic=${measures} />`}
  `;
}

/** @param {ViewProps} props */
function Risks({ plan }) {
  const plant = usePlant();
  const [typed, setTyped] = useState(USUAL_NOISE_PERCENT);
  const [percent, setPercent] = useState(USUAL_NOISE_PERCENT);
  const path = plant.api(`/plans/${plan.number}/simulation`, { noise: percent / 100 });
  const load = useLoad(!isSearching(plan) && path, { live: false });
  if (isSearching(plan)) return html`<${Card}><p class="quiet">The plan is replayed once its search has ended.</p><//>`;
  return html`
    <${Card} title="Replay the plan"
      about="It is replayed a thousand times, with the failures in your data and with run times that vary.">
      <${Form} class="in-line" submit="Replay" onSubmit=${() => setPercent(typed)}>
        <${NumberField} label="Run times vary by, in %" required min="0" max="100"
          value=${typed} onChange=${setTyped} />
      <//>
    <//>
    <${Loaded} from=${load} waiting="Replaying the plan…">
      ${(/** @type {Topic[]} */ topics) => html`<${Topics} topics=${topics} onOrder=${showOrder} />`}
    <//>
  `;
}
