import { Badge, Banner, Button, Card, count, figure, Figures, html, Table, usePlant } from "../shell/ui.js";
import { EventButton, EventMenu } from "./events.js";

const ROWS_AT_FIRST = 10;
const MOST_STOPPAGES_SHOWN = 3;

/** @type {Record<string, { title: string, tone: string }>} */
const CONCERNS = {
  threatened: { title: "At risk", tone: "warn" },
  late: { title: "Late", tone: "bad" },
  tight: { title: "Tight", tone: "" },
};

/** @param {{ briefing: any }} props */
export function KeyFigures({ briefing: { openOrders, orders, services, down } }) {
  const having = (/** @type {string} */ wanted) =>
    orders.filter((/** @type {any} */ { concern }) => concern === wanted).length;
  const [late, threatened, tight] = ["late", "threatened", "tight"].map(having);
  const overdue = services.filter((/** @type {any} */ { isOverdue }) => isOverdue).length;
  const figures = [
    { title: "Open orders", value: figure(openOrders) },
    { title: "Late", value: figure(late), tone: late > 0 ? "bad" : "good" },
    {
      title: "At risk",
      value: figure(threatened),
      tone: threatened > 0 ? "warn" : undefined,
      note: tight > 0 && `and ${figure(tight)} with little to spare`,
    },
    { title: "Due for service", value: figure(services.length), note: overdue > 0 && `${figure(overdue)} overdue` },
    { title: "Broken down", value: figure(down.length), tone: down.length > 0 ? "bad" : undefined },
  ];
  return html`<${Figures} figures=${figures} />`;
}

/** @param {{ down: { resource: string, since: number, until: number | null }[] }} props */
export function Stoppages({ down }) {
  const { words } = usePlant();
  const banners = down.map(({ resource, since, until }) => {
    const subject = { kind: "repaired", resource };
    const action = html`<${EventButton} small label="Running again: ${resource}" subject=${subject}>Running again<//>`;
    return html`
      <${Banner} key=${resource} tone="warn" action=${action}>
        <strong>${resource}</strong> is down since ${words.at(since)},${" "}
        ${until === null ? "with no known end" : `until ${words.until(until)}`}.
      <//>
    `;
  });
  if (banners.length <= MOST_STOPPAGES_SHOWN) return banners;
  const summary = html`<summary class="text-bad">${banners.length} resources are down</summary>`;
  return html`<details>${summary}<div class="stack">${banners}</div></details>`;
}

/** @param {{ briefing: any, onShow: (order: string) => void }} props */
export function WatchedOrders({ briefing, onShow }) {
  const { words } = usePlant();
  const name = (/** @type {any} */ { order, product, quantity, labels }) => html`
    <${Button} kind="link" class="name" label="Show ${order} in the chart" onClick=${() => onShow(order)}>${order}<//>
    <p class="quiet small">
      ${[product && `${figure(quantity)} × ${product}`, Object.values(labels)[0]].filter(Boolean).join(" · ")}
    </p>
  `;
  const state = (/** @type {any} */ { concern, expected, due }) => html`
    <${Badge} tone=${CONCERNS[concern].tone}>${CONCERNS[concern].title}<//>
    <p class="quiet small">${words.length(Math.abs(expected - due))} ${expected > due ? "late" : "to spare"}</p>
  `;
  const complete = (/** @type {any} */ { expected, published }) => html`
    ${words.until(expected)}
    ${briefing.isCompared && published !== expected && html`
      <p class="quiet small">
        ${published === null ? "not in the published plan" : `published: ${words.until(published)}`}
      </p>
    `}
  `;
  const dueDate = (/** @type {any} */ { due }) => words.until(due);
  const menu = (/** @type {any} */ { order }) => html`<${EventMenu} small kind="quiet" subject=${{ job: order }} />`;
  const columns = [
    { title: "Order", cell: name, sort: (/** @type {any} */ { order }) => order },
    { title: "State", kind: "time", cell: state, sort: (/** @type {any} */ { expected, due }) => due - expected },
    { title: "Due", kind: "time", cell: dueDate, sort: (/** @type {any} */ { due }) => due },
    { title: "Complete", kind: "time", cell: complete, sort: (/** @type {any} */ { expected }) => expected },
    { title: "Why", cell: (/** @type {any} */ { why }) => why },
    { title: "Actions", kind: "actions", cell: menu },
  ];
  const empty = briefing.openOrders === 0 ? "No order is open."
    : `Nothing: ${count(briefing.openOrders, "open order is", "open orders are")} on time.`;
  const about = briefing.orders[0]?.concern === "threatened"
    && "An order at risk will be late unless a replan finds a better way.";
  return html`
    <${Card} flush class="today-list" title="Late or at risk" about=${about}>
      ${briefing.needsReplan && html`
        <${Banner} tone="warn">
          What is pending cannot be fitted into the published plan, so this list does not have it. Replan.
        <//>
      `}
      <${Table} label="Late or at risk" columns=${columns} rows=${briefing.orders} empty=${empty} limit=${ROWS_AT_FIRST}
        rowKey=${(/** @type {any} */ { order }) => order} />
    <//>
  `;
}

/** @param {{ briefing: any }} props */
export function DueServices({ briefing: { services, now } }) {
  const plant = usePlant();
  const what = (/** @type {any} */ { resource, kind, task, rule, start, isOverdue }) => html`
    <span class="name">${resource}</span>${" "}
    ${isOverdue && html`
      <${Badge} tone="bad">Overdue<//>`}
    ${start < now.time && html`<${Badge} tone="info">Under way<//>
    `}
    <p class="quiet small">${task ?? rule ?? (kind === "periodic" ? "periodic stop" : "service")}</p>
  `;
  const actions = (/** @type {any} */ { resource, kind, task, rule, start }) => {
    const subject = { resource, task, rule: kind === "periodic" ? "periodic" : rule, maintenance: true };
    const done = { ...subject, kind: "serviced", at: Math.min(start, now.time) };
    return html`
      <${EventButton} small label="Done: ${task ?? rule ?? "service"} of ${resource}" subject=${done}>Done<//>
      ${kind !== "periodic" && html`<${EventMenu} small kind="quiet" subject=${subject} />`}
    `;
  };
  const columns = [
    { title: "Resource", cell: what },
    { title: "When", kind: "time", cell: (/** @type {any} */ { start, end }) => plant.words.span(start, end) },
    { title: "By", cell: (/** @type {any} */ { crew }) => crew.join(", ") },
    { title: "Why", cell: (/** @type {any} */ { why }) => why },
    { title: "Actions", kind: "actions", cell: actions },
  ];
  const all = html`<${Button} small href=${plant.href(["maintenance"])}>All maintenance<//>`;
  return html`
    <${Card} flush class="today-list" title="Due for service"
      about=${plant.words.unit > 0 && "In the next 7 days."} actions=${all}>
      <${Table} label="Due for service" columns=${columns} rows=${services} limit=${ROWS_AT_FIRST}
        empty="Nothing falls due soon." />
    <//>
  `;
}
