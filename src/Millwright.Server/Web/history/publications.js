/** @import { Column } from "../shell/tables.js" */
import { Pager } from "../plants/pager.js";
import { Badge, Banner, Button, Card, confirm, count, Dialog, Empty, html, Loaded, Moment } from "../shell/ui.js";
import { notify, post, Table, useLoad, usePlant, useState } from "../shell/ui.js";

/** @param {{ offset: number }} props */
export function Publications({ offset }) {
  const plant = usePlant();
  const plans = useLoad(plant.api("/publications", { offset }), { version: plant.version });
  const [warnings, warn] = useState(/** @type {string[]} */ ([]));
  const [opened, setOpened] = useState(/** @type {any} */ (undefined));

  const takeBack = async (/** @type {any} */ plan) => {
    const outcome = plan.base ? `The shop floor works by plan ${plan.base} again` : "The shop floor then has no plan";
    const text = `${outcome}${plan.events > 0 ? ", and this plan's events are pending again" : ""}.`;
    if (!(await confirm({ title: `Take back ${plan.name}?`, text, action: "Take back" }))) return;
    const change = async (/** @type {string} */ step) =>
      warn((await post(plant.api(`/plans/${plan.number}/${step}`))).warnings);
    await change("unpublish");
    notify(`${plan.name} is a draft again.`, { undo: () => change("publish") });
  };
  /** @type {Column<any>[]} */
  const columns = [
    {
      title: "Plan",
      cell: (plan) => html`
        <a class="name" href=${plant.href(["plans", plan.number])}>${plan.name}</a>
        ${plan.isPublished && html` <${Badge} tone="good">In force<//>`}
      `,
    },
    { title: "Made for", kind: "time", cell: (plan) => plan.asOf ?? "the start" },
    { title: "Published by", cell: (plan) => plan.publishedBy },
    { title: "When", kind: "time", cell: (plan) => html`<${Moment} at=${plan.published} />` },
    {
      title: "Actions",
      kind: "actions",
      cell: (plan) => html`
        ${plan.isPublished && html`
          <${Button} small icon="undo" needs="planner" onClick=${() => takeBack(plan)}>Take back<//>
        `}
        <${Button} small label="Details of ${plan.name}" onClick=${() => setOpened(plan)}>Details<//>
      `,
    },
  ];
  const toPlans = html`<${Button} href=${plant.href(["plans"])}>Go to the plans<//>`;
  const empty = html`
    <${Empty} icon="history" title="No plan is published" actions=${toPlans}>
      Each plan that you publish is listed here, and the latest can be taken back.
    <//>
  `;
  return html`
    ${warnings.map((warning) => html`<${Banner} tone="warn">${warning}<//>`)}
    <${Card} flush>
      <${Loaded} from=${plans}>
        ${(/** @type {any} */ page) => html`
          <${Table} label="Published plans" columns=${columns} rows=${page.items} empty=${empty}
            rowKey=${(/** @type {any} */ plan) => plan.number} />
          <${Pager} page=${page} />
        `}
      <//>
    <//>
    ${opened && html`<${Origins} plan=${opened} onClose=${() => setOpened(undefined)} />`}
  `;
}

/** @param {{ plan: any, onClose: () => void }} props */
function Origins({ plan, onClose }) {
  const origins = useLoad(usePlant().api(`/plans/${plan.number}/origins`), { live: false });
  /** @type {Column<any>[]} */
  const columns = [
    { title: "What", cell: (entry) => entry.summary },
    { title: "By", cell: (entry) => entry.author },
    { title: "When", kind: "time", cell: (entry) => html`<${Moment} at=${entry.created} />` },
  ];
  return html`
    <${Dialog} wide title="What went into ${plan.name}" onClose=${onClose}>
      <${Loaded} from=${origins}>
        ${(/** @type {any} */ { events, revisions }) => html`
          <h3>${count(events.length, "event")}</h3>
          <${Table} label="Events" columns=${columns} rows=${events} />
          <h3>${count(revisions.length, "change")} to the data</h3>
          <${Table} label="Changes to the data" columns=${columns} rows=${revisions} />
        `}
      <//>
    <//>
  `;
}
