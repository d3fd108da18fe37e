/** @import { Plan } from "./summary.js" */
import { Button, Card, count, Empty, figure, html, Loaded, Moment, Page, Table, Tabs, useLoad } from "../shell/ui.js";
import { usePlant, useState } from "../shell/ui.js";
import { makePlan, PlanDialog, PlanMenu, publish, restore } from "./actions.js";
import { GLANCE_MS, isSearching, PlanBadge, titleOf } from "./summary.js";

const PLANS_ON_A_PAGE = 50;

/** @param {{ deleted: boolean, offset: number }} props */
export function PlanList({ deleted, offset }) {
  const plant = usePlant();
  const [isAsking, setAsking] = useState(false);
  const list = useLoad(plant.api("/plans", { deleted: deleted || undefined, offset, limit: PLANS_ON_A_PAGE }), {
    version: plant.version,
    every: ({ items }) => (items.some(isSearching) ? 2 * GLANCE_MS : 0),
  });
  const hasWork = plant.orders > 0 || plant.resources > 0;
  const actions = hasWork && html`
    ${list.data?.total > 1 && html`<${Button} href=${plant.href(["plans", "compare"])}>Compare<//>`}
    <${Button} needs="planner" onClick=${() => setAsking(true)}>Plan with options…<//>
    <${Button} needs="planner" kind="primary" icon="play" onClick=${() => makePlan(plant)}>Make a plan<//>
  `;
  const tabs = [
    { title: "Plans", href: plant.href(["plans"]), current: !deleted },
    { title: "Deleted", href: plant.href(["plans"], { deleted: true }), current: deleted },
  ];
  const empty = deleted
    ? html`<${Empty} icon="trash" title="No plan has been deleted" />`
    : html`<${NoPlans} hasWork=${hasWork} />`;
  const turn = (/** @type {number} */ to) =>
    plant.href(["plans"], { deleted: deleted || undefined, offset: to || undefined });
  return html`
    <${Page} title="Plans" about="A new plan is a draft. The plant works to it once you publish it." actions=${actions}>
      <${Tabs} label="Plans" tabs=${tabs} />
      <${Loaded} from=${list}>
        ${(/** @type {{ items: Plan[], total: number }} */ { items, total }) => html`
          <${Card} flush><${PlanTable} plans=${items} empty=${empty} /><//>
          <div class="row">
            ${offset > 0 && html`<${Button} small href=${turn(Math.max(0, offset - PLANS_ON_A_PAGE))}>Newer plans<//>`}
            ${offset + items.length < total && html`
              <${Button} small href=${turn(offset + PLANS_ON_A_PAGE)}>Older plans<//>
            `}
          </div>
        `}
      <//>
      ${isAsking && html`<${PlanDialog} onClose=${() => setAsking(false)} />`}
    <//>
  `;
}

/** @param {{ hasWork: boolean }} props */
function NoPlans({ hasWork }) {
  const plant = usePlant();
  if (hasWork) return html`<${Empty} icon="plans" title="There is no plan yet">Making one takes a few seconds.<//>`;
  const ways = html`
    <${Button} kind="primary" needs="planner" href=${plant.href(["import"])}>Import a workbook<//>
    <${Button} href=${plant.href(["data"])}>Go to the data<//>
  `;
  return html`
    <${Empty} icon="plans" title="There is nothing to plan yet" actions=${ways}>A plan needs resources and orders.<//>
  `;
}

/** @param {{ plans: Plan[], empty: unknown }} props */
function PlanTable({ plans, empty }) {
  const plant = usePlant();
  const actions = (/** @type {Plan} */ plan) => {
    const title = titleOf(plan);
    const bringBack = () => restore(plant, plan);
    if (plan.deleted)
      return html`<${Button} small needs="planner" label="Restore ${title}" onClick=${bringBack}>Restore<//>`;
    return html`
      ${plan.canPublish && html`
        <${Button} small needs="planner" label="Publish ${title}" onClick=${() => publish(plant, plan)}>Publish<//>
      `}
      <${PlanMenu} small plan=${plan} />
    `;
  };
  /** @type {import("../shell/tables.js").Column<Plan>[]} */
  const columns = [
    {
      title: "Plan",
      cell: (plan) => html`<a class="name" href=${plant.href(["plans", plan.number])}>${titleOf(plan)}</a>`,
    },
    { title: "State", cell: (plan) => html`<${PlanBadge} plan=${plan} />` },
    {
      title: "Made from",
      cell: (plan) => html`<a href=${plant.href(["plans", plan.number], { view: "changes" })}>${sourcesOf(plan)}</a>`,
    },
    { title: "By", cell: (plan) => plan.author },
    { title: "When", kind: "time", cell: (plan) => html`<${Moment} at=${plan.created} />` },
    {
      title: "Objective",
      kind: "figure",
      cell: (plan) => (plan.objective === null ? "" : figure(Math.round(100 * plan.objective) / 100)),
    },
    { title: "Actions", kind: "actions", cell: actions },
  ];
  const key = (/** @type {Plan} */ plan) => plan.number;
  return html`<${Table} label="Plans" columns=${columns} rows=${plans} rowKey=${key} empty=${empty} />`;
}

/** @param {Plan} plan */
function sourcesOf({ base, revision, events }) {
  const sources =
    [base !== null && `plan ${base}`, `revision ${revision} of the data`, events > 0 && count(events, "event")];
  return sources.filter(Boolean).join(", ").replace(/^./, (first) => first.toUpperCase());
}
