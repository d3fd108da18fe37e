/** @import { Selection } from "../chart/selection.js" */
/** @import { Plan } from "./summary.js" */
/** @import { Topic } from "./topics.js" */
import { PlanChart } from "../chart/plan-chart.js";
import { Card, html, Loaded, setQuery, useLoad, useMemo, usePlant, useVisitor } from "../shell/ui.js";
import { enterEvent, EventMenu } from "../today/events.js";
import { versionOf } from "./summary.js";
import { TopicCard } from "./topics.js";

const CLOCK_MS = 60_000;

/** @param {string} order Selects it in the chart, and keeps it in the address. */
export function showOrder(order) {
  setQuery({ order });
  const chart = /** @type {HTMLElement | null} */ (document.querySelector(".plan-chart .window"));
  chart?.focus({ preventScroll: true });
  chart?.closest(".card")?.scrollIntoView({ block: "nearest" });
}

/**
 * A plan's chart, and the reasons for the order that is selected in it. Work can be moved in a plan that the next one
 * may follow: the published one, a draft after it, or a what-if's own.
 * @param {{ plan: Plan, order?: string, title?: string, actions?: unknown }} props
 */
export function Board({ plan, order, title, actions }) {
  const plant = usePlant();
  const follows = plan.whatIf ? plan.whatIf === plant.whatIf : plan.isPublished || plan.base === plant.published;
  const isCurrent = follows && !plan.deleted;
  const canEdit = useVisitor().can("planner") && isCurrent;
  const version = versionOf(plan);
  const eventsPath = plant.api("/events", { whatIf: plant.whatIf });
  const events = useLoad(isCurrent && eventsPath, { version: plant.version, every: CLOCK_MS });
  const pending =
    useMemo(() => events.data?.items.flatMap((/** @type {any} */ item) => item.event ?? []), [events.data]);
  const why = useLoad(order && plant.api(`/plans/${plan.number}/reasons`, { job: order }), { version, live: false });

  const menu = (/** @type {Selection} */ { job, operation, lot, resource, task, rule, isMaintenance }) => {
    const subject = job === undefined ? { resource, task, rule, maintenance: isMaintenance } : { job, operation, lot };
    return html`<${EventMenu} small title="Enter an event" subject=${subject} />`;
  };
  const select = (/** @type {Selection | undefined} */ selection) =>
    selection?.job !== order && setQuery({ order: selection?.job });
  return html`
    <${Card} flush title=${title} actions=${actions}>
      <${PlanChart}
        plan=${plan.number}
        version=${version}
        now=${events.data?.now.time || undefined}
        order=${order}
        keptAs=${plant.id}
        pending=${pending}
        actions=${isCurrent ? menu : undefined}
        onSelect=${select}
        onMove=${canEdit ? (/** @type {any} */ event) => enterEvent(plant, event) : undefined}
      />
    <//>
    ${order && html`
      <${Loaded} from=${why}>
        ${(/** @type {Topic[]} */ topics) => topics.map((topic) => html`<${TopicCard} topic=${topic} />`)}
      <//>
    `}
  `;
}
