/** @import { PageProps } from "../shell/ui.js" */
import { html, Page, Tabs, usePlant } from "../shell/ui.js";
import { Publications } from "./publications.js";
import { Revisions } from "./revisions.js";

/** @param {PageProps} props */
export default function HistoryPage({ parts: [view], query }) {
  const plant = usePlant();
  const offset = Math.max(0, Number(query.offset) || 0);
  const showsPlans = view === "publications" && !plant.whatIf;
  const tabs = [
    { title: "Changes to the data", href: plant.href(["history"]), current: !showsPlans },
    { title: "Published plans", href: plant.href(["history", "publications"]), current: showsPlans },
  ];
  return html`
    <${Page} title="History" about="Who has changed what. Going back is a change too, so nothing is ever lost."
      class="history">
      ${!plant.whatIf && html`<${Tabs} label="History" tabs=${tabs} />`}
      ${showsPlans ? html`<${Publications} offset=${offset} />`
        : html`<${Revisions} offset=${offset} opened=${Number(query.revision) || undefined} />`}
    <//>
  `;
}
