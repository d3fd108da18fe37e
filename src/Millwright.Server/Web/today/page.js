/** @import { PageProps } from "../shell/ui.js" */
/** @import { Selection } from "../chart/selection.js" */
import { PlanChart } from "../chart/plan-chart.js";
import { Badge, Banner, Button, Card, Empty, html, Loaded, Menu, Page, setQuery, Tabs } from "../shell/ui.js";
import { useLoad, useMemo, usePlant, useRef, useState, useVisitor } from "../shell/ui.js";
import { DraftCard, isSearching, ReplanDialog, useDraft } from "./draft.js";
import { resumeEvent } from "./event-dialog.js";
import { enterEvent, EventButton, EventMenu, replan } from "./events.js";
import { DueServices, KeyFigures, Stoppages, WatchedOrders } from "./lists.js";
import { NowLine } from "./now.js";
import { CLOCK_REFRESH_MS, PendingCard, usePending } from "./pending.js";
import { unfinishedIn } from "./unfinished.js";

/** @param {PageProps} props */
export default function TodayPage({ query }) {
  const plant = usePlant();
  const pending = usePending();
  const draft = useDraft();

  // A search needs the server more than news of the plan that it is to replace.
  const settled = useRef(plant.version);
  if (!draft.isLoading && !isSearching(draft.data)) settled.current = plant.version;
  const published = useLoad(plant.api("/today"), { version: settled.current, every: CLOCK_REFRESH_MS, live: false });
  const hasDraft = draft.data !== undefined && draft.data.objective !== null;

  // Reasons take a while to find, so they are asked for at a draft's first schedule and at its last.
  const ofDraft = useLoad(hasDraft && plant.api("/today", { plan: draft.data.number }), {
    version: `${plant.version} ${isSearching(draft.data)}`,
    every: CLOCK_REFRESH_MS,
    live: false,
  });
  const showsDraft = hasDraft && (query.show === "draft" || !plant.published);
  const now = pending.data?.now ?? published.data?.now;
  const badge = plant.published && html`<${Badge} tone="good">Plan ${plant.published} is published<//>`;
  const isBare = !plant.published && !plant.draft;
  const actions = !isBare && html`<${Actions} isUrgent=${!draft.data?.canPublish || Boolean(draft.data.outOfDate)} />`;
  const tabs = [
    { title: "Published plan", href: plant.href(["today"]), current: !showsDraft },
    { title: `Draft: ${draft.data?.name}`, href: plant.href(["today"], { show: "draft" }), current: showsDraft },
  ];

  return html`
    <${Page} title="Today" badge=${badge} about=${now && html`<${NowLine} now=${now} />`} actions=${actions}>
      <${Stoppages} down=${published.data?.down ?? []} />
      <${DraftCard} load=${draft} briefing=${ofDraft.data} published=${published.data} />
      <${PendingCard} load=${pending} />
      ${isBare && html`<${FirstSteps} />`}
      ${published.data?.hasNewerData && !plant.draft && html`
        <${Banner}>The data has been changed since the plan was published. A replan takes that in.<//>
      `}
      ${plant.published && hasDraft && html`<${Tabs} label="Plan shown" tabs=${tabs} />`}
      ${(showsDraft || plant.published) && html`
        <${PlanOfTheDay} plan=${showsDraft ? plant.draft : plant.published}
          version=${showsDraft ? draft.data.objective : undefined}
          load=${showsDraft ? ofDraft : published} now=${now?.time} pending=${pending.data?.items} />
      `}
    <//>
  `;
}

/**
 * An event that was filled in but not added comes back before any plan is made.
 * @type {(plant: import("../shell/ui.js").Plant, options?: object) => Promise<void>}
 */
async function startPlan(plant, options) {
  const [unfinished] = unfinishedIn(plant);
  if (unfinished) resumeEvent(unfinished);
  else if (await replan(plant, options)) setQuery({ show: "draft" });
}

/** @param {{ isUrgent: boolean }} props Whether a replan is the next thing to do, and not publishing. */
function Actions({ isUrgent }) {
  const plant = usePlant();
  const [isAsking, setAsking] = useState(false);
  return html`
    <${EventButton} icon="warning" subject=${{ kind: "breakdown" }}>Breakdown<//>
    <${EventButton} icon="plus" subject=${{}}>Enter an event<//>
    <${Button} kind=${isUrgent ? "primary" : undefined} needs="planner" icon="play" onClick=${() => startPlan(plant)}>
      Replan
    <//>
    <${Menu} needs="planner" label="More">
      <${Button} onClick=${() => setAsking(true)}>Replan with options…<//>
      <${Button} href=${plant.href(["import"])}>Import today's orders<//>
    <//>
    ${isAsking && html`
      <${ReplanDialog} onReplan=${(/** @type {object} */ options) => startPlan(plant, options)}
        onClose=${() => setAsking(false)} />
    `}
  `;
}

function FirstSteps() {
  const plant = usePlant();
  const start = html`
    <${Button} kind="primary" needs="planner" icon="upload" href=${plant.href(["import"])}>
      Import a workbook or an export
    <//>
    <${Button} href=${plant.href(["data"])}>Open the data<//>
  `;
  const plan = html`
    <${Button} kind="primary" needs="planner" icon="play" onClick=${() => startPlan(plant)}>Make the first plan<//>
  `;
  return html`
    <${Card}>
      ${plant.orders === 0
        ? html`<${Empty} icon="data" title="There are no orders yet" actions=${start}>You can plan once there are.<//>`
        : html`
          <${Empty} icon="today" title="No plan is published yet" actions=${plan}>
            This page will show the plan, what is late or at risk, and what falls due for service.
          <//>
        `}
    <//>
  `;
}

/** @param {{ plan: number, version: unknown, load: any, now?: number, pending?: any[] }} props */
function PlanOfTheDay({ plan, version, load, now, pending }) {
  const plant = usePlant();
  const [order, setOrder] = useState(/** @type {string | undefined} */ (undefined));
  const chart = useRef(/** @type {HTMLElement | null} */ (null));
  const events = useMemo(
    () => pending?.filter(({ event, fault }) => event && !fault).map(({ event }) => event), [pending]);
  const move = useVisitor().can("planner") ? (/** @type {object} */ event) => enterEvent(plant, event) : undefined;
  const show = (/** @type {string} */ id) => {
    setOrder(id);
    chart.current?.scrollIntoView({ block: "start" });
  };
  const select = (/** @type {Selection | undefined} */ selection) => selection?.job !== order && setOrder(undefined);
  const lists = (/** @type {any} */ briefing) => html`
    <${WatchedOrders} briefing=${{ ...briefing, isCompared: Boolean(plant.published) }} onShow=${show} />
    <${DueServices} briefing=${briefing} />
  `;
  return html`
    ${load.data && html`<${KeyFigures} briefing=${load.data} />`}
    <div class="today-chart" ref=${chart}>
      <${Card} flush>
        <${PlanChart} ...${{ plan, version, now, order }} pending=${events} actions=${eventsOf}
          onSelect=${select} onMove=${move} />
      <//>
    </div>
    <${Loaded} from=${load} waiting="Looking for what is late…">${lists}<//>
  `;
}

/** @param {Selection} selection */
function eventsOf({ job, operation, lot, resource, task, rule, isMaintenance }) {
  const breakdown = html`<${EventButton} small subject=${{ kind: "breakdown", resource }}>${resource} is down<//>`;
  const subject = { job, operation, lot, resource, task, rule, isMaintenance };
  return html`${!isMaintenance && breakdown}<${EventMenu} small title="Event" subject=${subject} />`;
}
