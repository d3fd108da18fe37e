/** @import { PageProps } from "../shell/ui.js" */
import { Badge, Button, Card, Empty, html } from "../shell/ui.js";
import { Loaded, Page, SearchField, useLoad, usePlant, useState } from "../shell/ui.js";
import { FLOOR_REFRESH_MS, MachinePage } from "./machine.js";

/** More machines than this get a box to search them. */
const MOST_WITHOUT_SEARCH = 12;

/** @param {PageProps} props */
export default function FloorPage({ parts: [machine] }) {
  return machine === undefined ? html`<${Machines} />` : html`<${MachinePage} key=${machine} machine=${machine} />`;
}

function Machines() {
  const plant = usePlant();
  const floor = useLoad(plant.api("/floor"), { version: plant.version, every: FLOOR_REFRESH_MS });
  const [wanted, setWanted] = useState("");
  const tiles = (/** @type {{ plan: number | null, machines: any[] }} */ { plan, machines }) => {
    if (machines.length === 0 || plan === null) return html`<${NothingYet} />`;
    const found = machines.filter(({ id }) => id.toLowerCase().includes(wanted.trim().toLowerCase()));
    return html`
      ${machines.length > MOST_WITHOUT_SEARCH && html`
        <${SearchField} label="Find a machine" value=${wanted} onChange=${setWanted} />
      `}
      ${found.length === 0 && html`<p class="quiet">No machine has that name.</p>`}
      <ul class="floor-machines">
        ${found.map((machine) => html`<li key=${machine.id}><${Tile} ...${machine} /></li>`)}
      </ul>
    `;
  };
  return html`
    <${Page} title="Shop floor" about="Choose your machine. Its page can be kept as a bookmark.">
      <${Loaded} from=${floor}>${tiles}<//>
    <//>
  `;
}

function NothingYet() {
  const today = html`<${Button} needs="planner" href=${usePlant().href(["today"])}>Go to Today<//>`;
  return html`
    <${Card}>
      <${Empty} icon="factory" title="No plan is published yet" actions=${today}>
        Once one is, each machine has its work here.
      <//>
    <//>
  `;
}

/** @param {{ id: string, down: object | null, work: any }} props */
function Tile({ id, down, work }) {
  const plant = usePlant();
  const isRunning = work?.state === "running";
  return html`
    <a href=${plant.href(["floor", id])}>
      <span class="row spread">
        <strong>${id}</strong>
        ${down ? html`<${Badge} tone="bad">Down<//>` : isRunning && html`<${Badge} tone="good">Running<//>`}
      </span>
      ${work ? html`
        <span>${work.order} · ${work.product ?? work.operation}</span>
        <span class="quiet small">${plant.words.span(work.setupStart, work.end)}</span>
      ` : html`<span class="quiet">No work is planned</span>`}
    </a>
  `;
}
