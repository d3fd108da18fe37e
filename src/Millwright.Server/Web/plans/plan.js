/** @import { Plan } from "./summary.js" */
import { Banner, Button, figure, Figures, html, Loaded, Page, sentence, Tabs, useLoad } from "../shell/ui.js";
import { usePlant, Words } from "../shell/ui.js";
import { PendingEvents, PlanFailure } from "../today/events.js";
import { DownloadMenu, makePlan, PlanMenu, publish, restore } from "./actions.js";
import { Board } from "./board.js";
import { Byline, GLANCE_MS, isSearching, PlanBadge, Remarks, SearchProgress, titleOf, versionOf } from "./summary.js";
import { VIEWS } from "./views.js";

const MOST_MEASURES = 2;

/** @param {{ number: string, query: Record<string, string | undefined> }} props */
export function PlanPage({ number, query }) {
  const plant = usePlant();
  const load = useLoad(plant.api(`/plans/${encodeURIComponent(number)}`), {
    version: plant.version,
    every: (plan) => (isSearching(plan) ? GLANCE_MS : 0),
  });
  /** @type {Plan | undefined} */
  const plan = load.data;
  const back = plan?.whatIf
    ? { title: "The what-if", href: plant.href(["what-ifs"], { whatIf: plan.whatIf }) }
    : { title: "Plans", href: plant.href(["plans"]) };
  if (!plan) return html`<${Page} title="Plan ${number}" back=${back}><${Loaded} from=${load}>${() => null}<//><//>`;

  const actions = html`
    ${plan.objective !== null && html`<${DownloadMenu} plan=${plan} />`}
    ${!plan.deleted && html`<${PlanMenu} plan=${plan} />`}
    ${plan.canPublish && html`
      <${Button} kind="primary" icon="check" needs="planner" onClick=${() => publish(plant, plan)}>Publish<//>
    `}
  `;
  const heading = {
    title: titleOf(plan),
    badge: html`<${PlanBadge} plan=${plan} />`,
    about: html`<${Byline} plan=${plan} />`,
  };
  return html`
    <${Page} ...${heading} back=${back} actions=${actions}>
      <${Loaded} from=${load}>
        ${() => html`
          <${Standing} plan=${plan} />
          <${SearchProgress} plan=${plan} />
          ${plan.objective === null
            ? html`<${NoSchedule} plan=${plan} />`
            : html`<${Schedule} plan=${plan} query=${query} />`}
        `}
      <//>
    <//>
  `;
}

/** @param {{ plan: Plan }} props */
function Standing({ plan }) {
  const plant = usePlant();
  if (plan.deleted) {
    const action = html`<${Button} small needs="planner" onClick=${() => restore(plant, plan)}>Restore<//>`;
    return html`<${Banner} tone="warn" action=${action}>This plan has been deleted.<//>`;
  }
  if (plan.published && !plan.isPublished) {
    const action = html`<${Button} small href=${plant.href(["plans", plant.published])}>Go to the published plan<//>`;
    return html`<${Banner} action=${action}>A later plan has been published.<//>`;
  }
  if (!plan.outOfDate) return null;
  const again = () =>
    makePlan(plant, plan.base === plant.published && plan.objective !== null ? { from: plan.number } : {});
  const action = !plan.whatIf && html`<${Button} small needs="planner" icon="play" onClick=${again}>Plan again<//>`;
  return html`<${Banner} tone="warn" action=${action}>${plan.outOfDate}<//>`;
}

/** @param {{ plan: Plan }} props */
function NoSchedule({ plan }) {
  if (isSearching(plan)) return null;
  return html`
    ${plan.failure
      ? html`<${PlanFailure} plan=${plan} />`
      : html`<${Banner} tone="warn">The search was stopped before it had a plan.<//>`}
    <${Remarks} noun="warning" lines=${plan.warnings} />
    ${!plan.whatIf && html`<${PendingEvents} />`}
  `;
}

/** @param {{ plan: Plan, query: Record<string, string | undefined> }} props */
function Schedule({ plan, query }) {
  const plant = usePlant();
  const overview = useLoad(plant.api(`/plans/${plan.number}/overview`), { version: versionOf(plan), live: false });
  const view = VIEWS.find(({ name }) => name === query.view) ?? VIEWS[0];
  const tabs = VIEWS.map(({ name, title }) => ({
    title,
    href: plant.href(["plans", plan.number], { ...query, view: name }),
    current: name === view.name,
  }));
  return html`
    <${Loaded} from=${overview}>
      ${(/** @type {any} */ data) => html`
        <${Remarks} noun="warning" lines=${[...plan.warnings, ...data.warnings.map(sentence)]} />
        <${Figures} figures=${figuresOf(plan, data, new Words(data.clock, plant.currency))} />
      `}
    <//>
    <${Board} plan=${plan} order=${query.order} />
    <${Tabs} label="More about the plan" tabs=${tabs} />
    <${view.View} key=${view.name} plan=${plan} overview=${overview.data} />
  `;
}

/** @type {(plan: Plan, overview: any, words: Words) => unknown[]} */
function figuresOf(plan, { orders, end, money, measures, isOptimal }, words) {
  const late = orders.filter((/** @type {any} */ order) => order.lateBy > 0).length;
  const hasDueDates = orders.some((/** @type {any} */ order) => order.due !== null);
  const told = ["makespan", "cost", "deferredCost"];
  const others = measures
    .filter((/** @type {any} */ { measure }) => !told.includes(measure))
    .slice(0, MOST_MEASURES - (money === null ? 0 : 1));
  return [
    hasDueDates
      ? { title: "Late orders", value: `${figure(late)} of ${figure(orders.length)}`, tone: late > 0 ? "bad" : "good" }
      : { title: "Orders", value: figure(orders.length) },
    { title: "All done", value: words.until(end) },
    money !== null && { title: "Cost", value: words.money(Math.round(money)) },
    ...others.map((/** @type {any} */ { title, inWords }) => ({ title, value: inWords })),
    {
      title: "Objective",
      value: figure(Math.round(100 * (plan.objective ?? 0)) / 100),
      note: isOptimal && "Proved optimal",
    },
  ];
}
