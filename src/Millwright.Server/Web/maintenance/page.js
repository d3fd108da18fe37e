/** @import { PageProps } from "../shell/ui.js" */
import { PlanChart } from "../chart/plan-chart.js";
import { Badge, Banner, Button, Card, count, Empty, figure, Figures, html, Loaded, Page } from "../shell/ui.js";
import { Spinner, Tabs, useLoad, usePlant, useState } from "../shell/ui.js";
import { EventMenu, PlanFailure, replan } from "../today/events.js";
import { Calendar } from "./calendar.js";
import { FeedDialog } from "./feed.js";
import { Fitters } from "./fitters.js";
import { Wear } from "./wear.js";
import { WorkList } from "./work.js";

/**
 * @typedef {object} ViewProps
 * @property {any} plan Its summary.
 * @property {any} overview
 * @property {string} version Changes whenever there may be other maintenance to show.
 * @property {PageProps["query"]} query
 */

const SEARCHING_REFRESH_MS = 1500;
const CLOCK_REFRESH_MS = 60_000;

/** @param {any} plan */
const isSearching = (plan) => plan.state === "queued" || plan.state === "running";

/** @param {PageProps} props */
export default function MaintenancePage({ parts: [view], query }) {
  const plant = usePlant();
  const number = Number(query.plan) || plant.published || plant.draft;
  const plan = useLoad(number && plant.api(`/plans/${number}`), {
    version: plant.version,
    every: (summary) => (isSearching(summary) ? SEARCHING_REFRESH_MS : 0),
  });
  const [isSubscribing, setSubscribing] = useState(false);
  const badge = plan.data && html`
    <${Badge} tone=${plan.data.isPublished ? "good" : "info"}>
      Plan ${number}${plan.data.isPublished ? ", published" : ", not published"}
    <//>
  `;
  const actions = number && html`
    ${plant.words.hasDates && html`
      <${Button} icon="calendar" needs="operator" onClick=${() => setSubscribing(true)}>Subscribe<//>
    `}
    <${EventMenu} title="Report" subject=${{ maintenance: true }} />
  `;
  return html`
    <${Page} title="Maintenance" badge=${badge} actions=${actions} class="maintenance">
      ${number ? html`
        <${Loaded} from=${plan}>${() => html`<${OfPlan} plan=${plan.data} view=${view} query=${query} />`}<//>
      ` : html`<${NoPlan} />`}
      ${isSubscribing && html`<${FeedDialog} plan=${number} onClose=${() => setSubscribing(false)} />`}
    <//>
  `;
}

function NoPlan() {
  const plant = usePlant();
  const actions = plant.resources > 0
    ? html`<${Button} kind="primary" needs="planner" onClick=${() => replan(plant)}>Make a plan<//>`
    : html`<${Button} kind="primary" href=${plant.href(["data"])}>Go to the data<//>`;
  return html`
    <${Card}>
      <${Empty} icon="wrench" title="No maintenance is planned yet" actions=${actions}>
        Services are planned together with the orders. This page then shows when each is done, why, and by whom.
      <//>
    <//>
  `;
}

/** @param {{ plan: any, view?: string, query: PageProps["query"] }} props */
function OfPlan({ plan, view, query }) {
  const plant = usePlant();
  const hasSchedule = plan.objective !== null;
  const version = `${plant.version} ${plan.objective}`;
  const overview =
    useLoad(hasSchedule && plant.api("/maintenance", { plan: plan.number }), { version, every: CLOCK_REFRESH_MS });
  if (plan.failure) return html`<${PlanFailure} plan=${plan} />`;
  if (!hasSchedule) return isSearching(plan) ? html`<${Spinner} label="Planning…" />` : html`<${NoPlan} />`;

  const views = [
    ...(plant.words.hasDates ? [{ name: "calendar", title: "Calendar", show: Calendar }] : []),
    { name: "list", title: "Work and reasons", show: WorkList },
    { name: "wear", title: "Wear", show: Wear },
    { name: "fitters", title: "Fitters", show: Fitters },
    { name: "chart", title: "Chart", show: Chart },
  ];
  const shown = views.find(({ name }) => name === view) ?? views[0];
  const tabs = views.map(({ name, title }) => ({
    title,
    href: plant.href(["maintenance", name], { plan: query.plan }),
    current: name === shown.name,
  }));
  return html`
    <${Caveat} plan=${plan} />
    <${Loaded} from=${overview}>
      ${(/** @type {any} */ data) => html`
        <${KeyFigures} overview=${data} />
        <${Tabs} label="Maintenance" tabs=${tabs} />
        <${shown.show} plan=${plan} overview=${data} version=${version} query=${query} />
      `}
    <//>
  `;
}

/** @param {{ plan: any }} props */
function Caveat({ plan }) {
  const plant = usePlant();
  if (!plan.isPublished) {
    const open = html`<${Button} small href=${plant.href(["plans", plan.number])}>Open the plan<//>`;
    return html`<${Banner} action=${open}>This plan is not published, so the fitters do not work by it.<//>`;
  }
  const today = html`<${Button} small href=${plant.href(["today"])}>Go to today<//>`;
  return plant.pendingEvents > 0 && html`
    <${Banner} tone="warn" action=${today}>
      ${count(plant.pendingEvents, "event is", "events are")} pending. This page follows once a new plan is published.
    <//>
  `;
}

/** @param {{ overview: any }} props */
function KeyFigures({ overview: { coming, work, overdue, next, until } }) {
  const { words } = usePlant();
  const figures = [
    { title: "Still to do", value: figure(coming), note: `until ${words.until(until)}` },
    { title: "Work in all", value: words.length(work) },
    { title: "Past the due date", value: figure(overdue), tone: overdue > 0 ? "bad" : undefined },
    { title: "Next", value: next ? words.at(next.start) : "Nothing", note: next && `${next.resource}: ${next.title}` },
  ];
  return html`<${Figures} figures=${figures} />`;
}

/** @param {ViewProps} props */
const Chart = ({ plan, overview }) => html`
  <${Card} flush>
    <${PlanChart} plan=${plan.number} version=${plan.objective} now=${overview.now} onlyMaintenance />
  <//>
`;
