/** @import { Plan } from "../plans/summary.js" */
/** @import { WhatIf } from "./actions.js" */
import { DownloadMenu, makePlan, PlanDialog } from "../plans/actions.js";
import { Board, showOrder } from "../plans/board.js";
import { Comparison } from "../plans/comparison.js";
import { GLANCE_MS, isSearching, Remarks, SearchProgress, versionOf } from "../plans/summary.js";
import { Banner, Button, Card, html, Loaded, Moment, notify, Page, post, Table, useLoad } from "../shell/ui.js";
import { usePlant, useRef, useState } from "../shell/ui.js";
import { openEvent, PendingEvents, PlanFailure } from "../today/events.js";
import { adopt, restore, whatIfApi, WhatIfMenu } from "./actions.js";
import { WhatIfBadge } from "./list.js";

const MOST_EDITS = 200;

/** @param {{ id: string, order?: string }} props */
export function WhatIfPage({ id, order }) {
  const plant = usePlant();
  const every = (/** @type {WhatIf} */ { plan }) => (isSearching(plan) ? GLANCE_MS : 0);
  const load = useLoad(whatIfApi(plant, { id }), { version: plant.version, every });
  /** @type {WhatIf | undefined} */
  const whatIf = load.data;
  const back = { title: "What-ifs", href: plant.href(["what-ifs"]) };
  if (!whatIf) return html`<${Page} title="What-if" back=${back}><${Loaded} from=${load}>${() => null}<//><//>`;

  const start = whatIf.base === null ? "the plant's data" : `plan ${whatIf.base}`;
  const heading = {
    title: whatIf.name,
    badge: html`<${WhatIfBadge} whatIf=${whatIf} />`,
    about: html`
      Begun by ${whatIf.author}, <${Moment} at=${whatIf.created} />, from ${start}. Nothing here changes the plant.
    `,
  };
  if (whatIf.deleted) {
    const action = html`<${Button} small needs="planner" onClick=${() => restore(plant, whatIf)}>Restore<//>`;
    return html`
      <${Page} ...${heading} back=${back}><${Banner} tone="warn" action=${action}>This what-if has been deleted.<//><//>
    `;
  }
  return html`
    <${Page} ...${heading} back=${back} actions=${html`<${Actions} whatIf=${whatIf} />`}>
      <${Loaded} from=${load}>
        ${() => html`
          ${whatIf.base !== plant.published && html`
            <${Banner}>The published plan has changed since this what-if was begun. It still starts from ${start}.<//>
          `}
          <${Edits} whatIf=${whatIf} />
          <${PendingEvents} />
          ${whatIf.plan && html`<${Outcome} plan=${whatIf.plan} base=${whatIf.base} order=${order} />`}
        `}
      <//>
    <//>
  `;
}

/** @param {{ whatIf: WhatIf }} props */
function Actions({ whatIf }) {
  const plant = usePlant();
  const [isAsking, setAsking] = useState(false);
  const hasChanges = whatIf.revision > 1 || whatIf.events > 0;
  return html`
    <${WhatIfMenu} whatIf=${whatIf} />
    ${hasChanges && html`<${Button} needs="planner" icon="check" onClick=${() => adopt(plant, whatIf)}>Adopt…<//>`}
    <${Button} needs="planner" onClick=${() => setAsking(true)}>Plan with options…<//>
    <${Button} needs="planner" kind="primary" icon="play" onClick=${() => makePlan(plant)}>Plan and compare<//>
    ${isAsking && html`<${PlanDialog} onClose=${() => setAsking(false)} />`}
  `;
}

/** @param {{ whatIf: WhatIf }} props */
function Edits({ whatIf }) {
  const plant = usePlant();
  const there = { whatIf: whatIf.id };
  const load = useLoad(plant.api("/revisions", { ...there, limit: MOST_EDITS }), { version: whatIf.revision });
  const undo = async (/** @type {number} */ number) => {
    const { warnings } = await post(plant.api(`/revisions/${number}/undo`, there));
    notify(["The edit is undone.", ...warnings].join(" "));
  };
  /** @type {import("../shell/tables.js").Column<any>[]} */
  const columns = [
    { title: "Edit", cell: (edit) => edit.summary },
    { title: "By", cell: (edit) => edit.author },
    { title: "When", kind: "time", cell: (edit) => html`<${Moment} at=${edit.created} />` },
    {
      title: "Actions",
      kind: "actions",
      cell: (edit) => html`<${Button} small needs="planner" label="Undo: ${edit.summary}"
        onClick=${() => undo(edit.number)}>Undo<//>`,
    },
  ];
  const ways = html`
    <${Button} icon="data" href=${plant.href(["data"], there)}>Edit its data<//>
    <${Button} icon="upload" needs="planner" href=${plant.href(["import"], there)}>Import into it<//>
    <${Button} icon="plus" needs="planner" onClick=${() => openEvent({})}>Add an event<//>
  `;
  const empty = whatIf.events > 0
    ? "Its data has not been edited."
    : "Nothing yet. Change orders, shifts, machines or anything else, and then plan.";
  return html`
    <${Card} flush title="What is different" actions=${ways}>
      <${Loaded} from=${load}>
        ${(/** @type {{ items: { number: number }[] }} */ { items }) => html`
          <${Table} label="Edits" columns=${columns} rows=${items.filter(({ number }) => number > 1)}
            limit=${5} empty=${empty} />
        `}
      <//>
    <//>
  `;
}

/** @param {{ plan: Plan, base: number | null, order?: string }} props */
function Outcome({ plan, base, order }) {
  const plant = usePlant();
  // The chart keeps the last plan, and with it its selection, until the new one has a schedule.
  const drawn = useRef(/** @type {Plan | undefined} */ (undefined));
  if (plan.objective !== null) drawn.current = plan;
  else if (!isSearching(plan)) drawn.current = undefined;
  const links = html`
    <${Button} href=${plant.href(["plans", plan.number], { view: "reasons" })}>Reasons and details<//>
    ${base !== null && html`
      <${Button} href=${plant.href(["plans", "compare"], { first: base, second: plan.number })}>
        Both charts
      <//>
    `}
    <${DownloadMenu} plan=${plan} />
  `;
  const again = html`<${Button} small needs="planner" icon="play" onClick=${() => makePlan(plant)}>Plan again<//>`;
  return html`
    ${plan.outOfDate && html`
      <${Banner} tone="warn" action=${again}>What follows is of an earlier plan. ${plan.outOfDate}<//>
    `}
    <${SearchProgress} plan=${plan} />
    ${plan.failure && html`<${PlanFailure} plan=${plan} />`}
    <${Remarks} noun="warning" lines=${plan.warnings} />
    ${plan.objective !== null && html`
      ${base === null
        ? html`<${Banner}>No plan was published when this what-if was begun, so there is none to compare it with.<//>`
        : html`<${Comparison} first=${base} second=${plan.number} version=${versionOf(plan)}
          names=${[`Plan ${base}`, "What-if"]} onOrder=${showOrder} />`}
    `}
    ${drawn.current && html`<${Board} plan=${drawn.current} order=${order} title="Its plan" actions=${links} />`}
  `;
}
