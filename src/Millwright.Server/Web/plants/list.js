/** @import { Column } from "../shell/tables.js" */
import { API, Badge, Button, Card, count, figure, FormDialog, href, html, Menu, Moment } from "../shell/ui.js";
import { notify, patch, post, remove, SearchField, Table, TextField, useFields, useState } from "../shell/ui.js";

/** With fewer plants, the eye is quicker than a search. */
const SEARCHABLE_FROM = 9;

/** @param {any} plant */
const addressOf = (plant) => `${API}/plants/${plant.id}`;

/** @param {any} plant */
async function restore(plant) {
  await post(`${addressOf(plant)}/restore`);
  notify(`Restored ${plant.name}.`);
}

/** @param {any} plant */
async function discard(plant) {
  await remove(addressOf(plant));
  notify(`Deleted ${plant.name}.`, { undo: () => restore(plant) });
}

/** @param {{ plants: any[] }} props */
export function PlantList({ plants }) {
  const [search, setSearch] = useState("");
  const [renamed, setRenamed] = useState(/** @type {any} */ (undefined));
  const found = plants
    .filter((plant) => plant.name.toLowerCase().includes(search.trim().toLowerCase()))
    .toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));

  /** @type {Column<any>[]} */
  const columns = [
    {
      title: "Plant",
      sort: (plant) => plant.name,
      cell: (plant) => html`<a class="name" href=${href(["plants", plant.id])}>${plant.name}</a>`,
    },
    { title: "Plan", cell: (plant) => html`<${Standing} plant=${plant} />` },
    { title: "Orders", kind: "figure", sort: (plant) => plant.orders, cell: (plant) => figure(plant.orders) },
    { title: "Resources", kind: "figure", sort: (plant) => plant.resources, cell: (plant) => figure(plant.resources) },
    {
      title: "Changed",
      kind: "time",
      sort: (plant) => plant.changed,
      cell: (plant) => html`<${Moment} at=${plant.changed} />`,
    },
    {
      title: "Actions",
      kind: "actions",
      cell: (plant) => html`
        <${Menu} small kind="quiet" needs="planner" label="Actions for ${plant.name}">
          <${Button} icon="edit" onClick=${() => setRenamed(plant)}>Rename<//>
          <${Button} icon="trash" kind="danger" onClick=${() => discard(plant)}>Delete<//>
        <//>
      `,
    },
  ];
  const isSearchable = plants.length >= SEARCHABLE_FROM || search !== "";
  return html`
    ${isSearchable && html`<${SearchField} label="Find a plant" value=${search} onChange=${setSearch} />`}
    <${Card} flush>
      <${Table} label="Plants" columns=${columns} rows=${found} rowKey=${(/** @type {any} */ plant) => plant.id}
        empty="No plant has that in its name." />
    <//>
    ${renamed && html`<${Renaming} plant=${renamed} onClose=${() => setRenamed(undefined)} />`}
  `;
}

/** @param {{ plant: any }} props */
const Standing = ({ plant }) => html`
  <div class="row">
    ${plant.published ? html`<${Badge} tone="good">Plan ${plant.published} published<//>` : null}
    ${plant.draft ? html`<${Badge} tone="info">Plan ${plant.draft} is a draft<//>` : null}
    ${plant.published || plant.draft ? null : html`<span class="quiet">No plan yet</span>`}
    ${plant.pendingEvents > 0 && html`<${Badge} tone="warn">${count(plant.pendingEvents, "event")} pending<//>`}
  </div>
`;

/** @param {{ plant: any, onClose: () => void }} props */
function Renaming({ plant, onClose }) {
  const { values, bind } = useFields({ name: plant.name });
  return html`
    <${FormDialog} title="Rename the plant" submit="Rename" onSubmit=${() => patch(addressOf(plant), values)}
      onClose=${onClose}>
      <${TextField} label="Name" required ...${bind("name")} />
    <//>
  `;
}

/** @param {{ plants: any[] }} props */
export function DeletedPlants({ plants }) {
  /** @type {Column<any>[]} */
  const columns = [
    { title: "Plant", cell: (plant) => html`<span class="name">${plant.name}</span>` },
    { title: "Orders", kind: "figure", cell: (plant) => figure(plant.orders) },
    { title: "Deleted by", cell: (plant) => plant.deletedBy },
    { title: "Deleted", kind: "time", cell: (plant) => html`<${Moment} at=${plant.deleted} />` },
    {
      title: "Actions",
      kind: "actions",
      cell: (plant) => html`
        <${Button} small icon="undo" needs="planner" label="Restore ${plant.name}"
          onClick=${() => restore(plant)}>Restore<//>
      `,
    },
  ];
  const latestFirst = plants.toSorted((a, b) => Date.parse(b.deleted) - Date.parse(a.deleted));
  return html`
    <${Card} flush title="Deleted plants" about="Each comes back with all of its data, history and plans.">
      <${Table} label="Deleted plants" columns=${columns} rows=${latestFirst}
        rowKey=${(/** @type {any} */ plant) => plant.id}
        empty="No plant is deleted." />
    <//>
  `;
}
