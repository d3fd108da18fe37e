import { Banner, Button, Card, count, Empty, html, Page, Tabs, usePlant, useState } from "../shell/ui.js";
import { NewWhatIfDialog } from "./actions.js";
import { Advice } from "./advice.js";
import { WhatIfList } from "./list.js";
import { Promises } from "./promise.js";
import { WhatIfPage } from "./what-if.js";

const VIEWS = [
  { path: [], title: "What-ifs", view: () => html`<${WhatIfList} />` },
  { path: ["promise"], title: "Promise a date", view: () => html`<${OfPublished}><${Promises} /><//>` },
  { path: ["advice"], title: "Advice", view: () => html`<${OfPublished}><${Advice} /><//>` },
  { path: ["deleted"], title: "Deleted", view: () => html`<${WhatIfList} deleted />` },
];

/** @param {import("../shell/ui.js").PageProps} props */
export default function WhatIfsPage({ parts, query }) {
  const plant = usePlant();
  const [isAsking, setAsking] = useState(false);
  if (query.whatIf) return html`<${WhatIfPage} id=${query.whatIf} order=${query.order} />`;

  const shown = VIEWS.find(({ path }) => path[0] === parts[0]) ?? VIEWS[0];
  const tabs = VIEWS.map((view) =>
    ({ title: view.title, href: plant.href(["what-ifs", ...view.path]), current: view === shown }));
  const kind = shown === VIEWS[0] ? "primary" : undefined;
  const begin = html`
    <${Button} kind=${kind} icon="plus" needs="planner" onClick=${() => setAsking(true)}>New what-if<//>
  `;
  return html`
    <${Page} title="What-ifs" about="Ask questions of the published plan without changing it." actions=${begin}>
      <${Tabs} label="Questions" tabs=${tabs} />
      <${shown.view} />
      ${isAsking && html`<${NewWhatIfDialog} onClose=${() => setAsking(false)} />`}
    <//>
  `;
}

/** @param {{ children: unknown }} props */
function OfPublished({ children }) {
  const plant = usePlant();
  const plans = html`<${Button} small href=${plant.href(["plans"])}>Go to the plans<//>`;
  if (plant.published === null)
    return html`
      <${Card}>
        <${Empty} icon="plans" title="No plan is published yet" actions=${plans}>The answer is worked out from it.<//>
      <//>
    `;
  return html`
    ${plant.pendingEvents > 0 && html`
      <${Banner} tone="warn" action=${plans}>
        The answers leave out ${count(plant.pendingEvents, "pending event")}, until you publish a new plan.
      <//>
    `}
    ${children}
  `;
}
