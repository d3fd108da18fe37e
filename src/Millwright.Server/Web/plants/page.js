/** @import { PageProps } from "../shell/ui.js" */
import { API, Card, Empty, href, html, Loaded, Page, Tabs, useLoad, useVisitor } from "../shell/ui.js";
import { DeletedPlants, PlantList } from "./list.js";
import { Starts } from "./starts.js";
import { StoredProblems } from "./stored.js";

const REFRESH_MS = 15_000;

/** @param {PageProps} props */
export default function PlantsPage({ query }) {
  const plants = useLoad(`${API}/plants`, { every: REFRESH_MS });
  const deleted = useLoad(`${API}/plants?deleted=true`);
  const stored = useLoad(`${API}/problems?limit=1`);
  const view = query.view === "stored" || query.view === "deleted" ? query.view : "plants";
  const tabs = [
    { name: "plants", title: "Plants", count: plants.data?.total },
    { name: "stored", title: "Stored problems", count: stored.data?.total },
    { name: "deleted", title: "Deleted", count: deleted.data?.total },
  ]
    .filter(({ name, count }) => name === "plants" || name === view || count > 0)
    .map((tab) => ({ ...tab, current: tab.name === view, href: href(["plants"], { view: tab.name }) }));

  const isFirstVisit = plants.data?.total === 0 && tabs.length === 1;
  const about = "A plant holds your orders, machines and maintenance, and the plan that the shop floor works by.";
  return html`
    <${Page} title=${isFirstVisit ? "Welcome to Millwright" : "Plants"} about=${about} class="plants">
      ${tabs.length > 1 && html`<${Tabs} label="Lists" tabs=${tabs} />`}
      ${view === "plants" && html`
        <${Loaded} from=${plants}>${() => html`<${Plants} plants=${plants.data.items} />`}<//>
      `}
      ${view === "stored" && html`<${StoredProblems} offset=${Number(query.offset) || 0} />`}
      ${view === "deleted" && html`
        <${Loaded} from=${deleted}>${() => html`<${DeletedPlants} plants=${deleted.data.items} />`}<//>
      `}
    <//>
  `;
}

/** @param {{ plants: any[] }} props */
function Plants({ plants }) {
  const mayStart = useVisitor().can("planner");
  if (plants.length === 0 && !mayStart) {
    return html`<${Card}><${Empty} icon="factory" title="There is no plant yet">A planner can start one.<//><//>`;
  }
  return html`
    ${plants.length > 0 && html`<${PlantList} plants=${plants} />`}
    ${mayStart && html`<${Starts} isFirst=${plants.length === 0} names=${plants.map((plant) => plant.name)} />`}
  `;
}
