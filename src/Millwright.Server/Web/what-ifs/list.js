/** @import { WhatIf } from "./actions.js" */
import { GLANCE_MS, isSearching } from "../plans/summary.js";
import { Badge, Button, Card, count, Empty, html, Loaded, Moment, Table, useLoad, usePlant } from "../shell/ui.js";
import { linkTo, restore, WhatIfMenu } from "./actions.js";

/** @param {{ whatIf: WhatIf }} props */
export function WhatIfBadge({ whatIf: { plan, adopted, revision, deleted } }) {
  if (deleted) return html`<${Badge}>Deleted<//>`;
  if (adopted === revision) return html`<${Badge} tone="good">Adopted<//>`;
  if (!plan) return html`<${Badge}>Not planned yet<//>`;
  if (isSearching(plan)) return html`<${Badge} tone="info">Searching<//>`;
  if (plan.outOfDate) return html`<${Badge} tone="warn">Changed since its plan<//>`;
  return plan.objective === null
    ? html`<${Badge} tone="bad">No plan found<//>`
    : html`<${Badge} tone="info">Planned<//>`;
}

/** @param {{ deleted?: boolean }} props */
export function WhatIfList({ deleted }) {
  const plant = usePlant();
  const list = useLoad(plant.api("/what-ifs", { deleted }), {
    version: plant.version,
    every: ({ items }) => (items.some((/** @type {WhatIf} */ { plan }) => isSearching(plan)) ? 2 * GLANCE_MS : 0),
  });
  const actions = (/** @type {WhatIf} */ whatIf) =>
    deleted
      ? html`<${Button} small needs="planner" label="Restore ${whatIf.name}"
        onClick=${() => restore(plant, whatIf)}>Restore<//>`
      : html`<${WhatIfMenu} small whatIf=${whatIf} />`;
  /** @type {import("../shell/tables.js").Column<WhatIf>[]} */
  const columns = [
    { title: "What-if", cell: (whatIf) => html`<a class="name" href=${linkTo(plant, whatIf)}>${whatIf.name}</a>` },
    { title: "State", cell: (whatIf) => html`<${WhatIfBadge} whatIf=${whatIf} />` },
    { title: "Changes", cell: changesOf },
    {
      title: "Starts from",
      cell: ({ base }) => (base === null ? "The data" : html`<a href=${plant.href(["plans", base])}>Plan ${base}</a>`),
    },
    { title: "By", cell: (whatIf) => whatIf.author },
    { title: "When", kind: "time", cell: (whatIf) => html`<${Moment} at=${whatIf.created} />` },
    { title: "Actions", kind: "actions", cell: actions },
  ];
  const empty = deleted
    ? html`<${Empty} icon="trash" title="No what-if has been deleted" />`
    : html`
        <${Empty} icon="branch" title="There is no what-if yet">
          Try another shift, a rush order or a breakdown on a copy of the published plan,
          and see what it does to each order.
        <//>
      `;
  const key = (/** @type {WhatIf} */ { id }) => id;
  return html`
    <${Loaded} from=${list}>
      ${(/** @type {{ items: WhatIf[] }} */ { items }) => html`
        <${Card} flush><${Table} label="What-ifs" columns=${columns} rows=${items} rowKey=${key} empty=${empty} /><//>
      `}
    <//>
  `;
}

/** @param {WhatIf} whatIf */
const changesOf = ({ revision, events }) =>
  [revision > 1 && count(revision - 1, "edit"), events > 0 && count(events, "event")]
    .filter(Boolean).join(", ") || "None yet";
