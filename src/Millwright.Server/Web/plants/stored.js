/** @import { Column } from "../shell/tables.js" */
import { API, Badge, Button, Card, confirm, Dialog, figure, go, href, html, Loaded, Menu } from "../shell/ui.js";
import { Moment, notify, post, remove, sentence, Table, useLoad, useState, withQuery } from "../shell/ui.js";
import { Pager } from "./pager.js";

const SEARCHING_REFRESH_MS = 2000;
const MOST_RUNS = 500;

/** @type {Record<string, string | undefined>} */
const TONES = { finished: "good", failed: "bad", running: "info" };

/** @param {{ problem: string } | { run: string }} origin */
async function makePlant(origin) {
  const plant = await post(`${API}/plants`, origin);
  go(href("run" in origin ? ["plants", plant.id, "plans", plant.draft] : ["plants", plant.id]));
}

/** @param {any} problem */
async function discard(problem) {
  const text = "Its runs go with it, and this cannot be undone. A plant that was made from it stays.";
  if (!(await confirm({ title: `Delete ${problem.name}?`, text, action: "Delete", danger: true }))) return;
  await remove(`${API}/problems/${problem.id}`);
  notify(`Deleted ${problem.name}.`);
}

/**
 * The problems and runs that belong to no plant.
 * @param {{ offset: number }} props
 */
export function StoredProblems({ offset }) {
  const problems = useLoad(withQuery(`${API}/problems`, { offset }));
  const [opened, setOpened] = useState(/** @type {any} */ (undefined));
  /** @type {Column<any>[]} */
  const columns = [
    {
      title: "Problem",
      cell: (problem) => html`
        <span class="name">${problem.name}</span>
        ${problem.asOf && html`<div class="quiet small">Replanned at ${problem.asOf}</div>`}
      `,
    },
    { title: "Orders", kind: "figure", cell: (problem) => figure(problem.jobs) },
    { title: "Stored", kind: "time", cell: (problem) => html`<${Moment} at=${problem.created} />` },
    {
      title: "Actions",
      kind: "actions",
      cell: (problem) => html`
        <${Button} small label="Runs of ${problem.name}" onClick=${() => setOpened(problem)}>Runs<//>
        <${Menu} small kind="quiet" label="Actions for ${problem.name}">
          <${Button} icon="factory" needs="planner"
            onClick=${() => makePlant({ problem: problem.id })}>Make a plant of it<//>
          <${Button} icon="download" href="${API}/problems/${problem.id}/workbook" download>Download the workbook<//>
          <${Button} icon="trash" kind="danger" needs="planner" onClick=${() => discard(problem)}>Delete<//>
        <//>
      `,
    },
  ];
  const about =
    "These belong to no plant: a program or release 1.0.0 has stored them. Make a plant of one to work on it.";
  return html`
    <${Card} flush title="Stored problems" about=${about}>
      <${Loaded} from=${problems}>
        ${(/** @type {any} */ page) => html`
          <${Table} label="Stored problems" columns=${columns} rows=${page.items}
            rowKey=${(/** @type {any} */ row) => row.id}
            empty="No problem is stored." />
          <${Pager} page=${page} />
        `}
      <//>
    <//>
    ${opened && html`<${Runs} problem=${opened} onClose=${() => setOpened(undefined)} />`}
  `;
}

/** @param {{ problem: any, onClose: () => void }} props */
function Runs({ problem, onClose }) {
  const runs = useLoad(`${API}/problems/${problem.id}/runs?limit=${MOST_RUNS}`, {
    every: (page) => (page.items.some((/** @type {any} */ run) => !run.ended) ? SEARCHING_REFRESH_MS : 0),
  });
  /** @type {Column<any>[]} */
  const columns = [
    { title: "Begun", kind: "time", cell: (run) => html`<${Moment} at=${run.created} />` },
    {
      title: "State",
      cell: (run) => html`
        <${Badge} tone=${TONES[run.state]}>${run.state}<//>
        ${run.error && html`<div class="small">${sentence(run.error)}</div>`}
      `,
    },
    { title: "Objective", kind: "figure", cell: (run) => (run.objective === null ? "" : figure(run.objective)) },
    {
      title: "Actions",
      kind: "actions",
      cell: (run) => run.objective !== null && html`
        <${Button} small icon="download" href="${API}/runs/${run.id}/files/html" download>Report<//>
        <${Button} small icon="download" href="${API}/runs/${run.id}/files/xlsx" download>Workbook<//>
        <${Button} small needs="planner" onClick=${() => makePlant({ run: run.id })}>Open as a plant<//>
      `,
    },
  ];
  return html`
    <${Dialog} wide title="Runs of ${problem.name}" onClose=${onClose}>
      <${Loaded} from=${runs}>
        ${(/** @type {any} */ page) => html`
          <${Table} label="Runs" columns=${columns} rows=${page.items} rowKey=${(/** @type {any} */ run) => run.id}
            empty="It has no runs." />
        `}
      <//>
    <//>
  `;
}
