/** @import { Column } from "../shell/tables.js" */
/** @import { ViewProps } from "./page.js" */
import { Badge, Button, Card, CheckField, figure, html, Loaded, SearchField, setQuery } from "../shell/ui.js";
import { Table, useLayoutEffect, useLoad, usePlant, useState } from "../shell/ui.js";
import { EventMenu } from "../today/events.js";

/**
 * All maintenance in the order of time, or that of one fitter or resource.
 * @param {ViewProps} props
 */
export function WorkList({ plan, overview, version, query }) {
  const plant = usePlant();
  const { fitter, resource } = query;
  const work = useLoad(plant.api("/maintenance/work", { plan: plan.number, fitter, resource }), { version });
  const [search, setSearch] = useState("");
  const [showsPast, setShowsPast] = useState(false);
  const [isPrinting, setPrinting] = useState(false);
  // Paper has no button for more rows, so all are drawn before it is printed.
  useLayoutEffect(() => {
    if (!isPrinting) return;
    print();
    setPrinting(false);
  }, [isPrinting]);

  const wanted = search.trim().toLowerCase();
  const isShown = (/** @type {any} */ entry) =>
    (showsPast || entry.end > overview.now) &&
    [entry.resource, entry.title, ...entry.fitters].some((name) => name.toLowerCase().includes(wanted));
  const title = ["Work", fitter && `of ${fitter}`, resource && `on ${resource}`].filter(Boolean).join(" ");
  const tools = html`
    <div class="row tools">
      <${CheckField} label="Also past work" value=${showsPast} onChange=${setShowsPast} />
      <${SearchField} label="Find a resource or a task" value=${search} onChange=${setSearch} />
      <${FitterChoice} overview=${overview} fitter=${fitter} />
      ${resource && html`<${Button} icon="close" onClick=${() => setQuery({ resource: null })}>All resources<//>`}
      <${Button} icon="print" onClick=${() => setPrinting(true)}>Print<//>
    </div>
  `;
  return html`
    <${Card} flush title=${title} actions=${tools}>
      <${Loaded} from=${work}>
        ${(/** @type {any} */ { items, total }) => html`
          <${WorkTable} plan=${plan} now=${overview.now} work=${items.filter(isShown)}
            limit=${isPrinting ? Infinity : undefined} />
          ${total > items.length && html`
            <p class="no-rows">Only the first ${figure(items.length)} of ${figure(total)} are listed.</p>
          `}
        `}
      <//>
    <//>
  `;
}

/** @param {{ overview: any, fitter?: string }} props */
export function FitterChoice({ overview, fitter }) {
  const choose = (/** @type {Event} */ event) =>
    setQuery({ fitter: /** @type {HTMLSelectElement} */ (event.currentTarget).value });
  return (overview.fitters.length > 0 || fitter) && html`
    <select aria-label="Fitter" value=${fitter ?? ""} onChange=${choose}>
      <option value="">Everybody</option>
      ${overview.fitters.map((/** @type {any} */ { id }) => html`<option value=${id}>${id}</option>`)}
    </select>
  `;
}

/** @param {{ plan: any, now: number, work: any[], limit?: number }} props */
export function WorkTable({ plan, now, work, limit }) {
  const { words } = usePlant();
  /** @type {(Column<any> | false)[]} */
  const columns = [
    {
      title: "What",
      sort: (entry) => entry.resource,
      cell: (entry) => html`
        <div class="name">${entry.resource}</div>
        <div>${entry.title}</div>
        ${Object.entries(entry.labels).map(([name, value]) => html`<div class="quiet small">${name}: ${value}</div>`)}
      `,
    },
    {
      title: "When",
      kind: "time",
      sort: (entry) => entry.start,
      cell: (entry) => html`
        <div>${words.span(entry.start, entry.end)}</div>
        <div class="quiet small">${words.length(entry.work)} of work${entry.interrupts ? ", in place" : ""}</div>
      `,
    },
    { title: "Who", cell: (entry) => entry.crew.join(", ") },
    {
      title: "Why",
      cell: (entry) => html`<div class="reason"><${Standing} entry=${entry} now=${now} /> ${entry.reason}</div>`,
    },
    plan.isPublished && {
      title: "Actions",
      kind: "actions",
      cell: ({ kind, resource, task, rule, title }) => kind !== "periodic" && html`
        <${EventMenu} small kind="quiet" label="Report on ${resource}: ${title}"
          subject=${{ maintenance: true, resource, task: task ?? undefined, rule: rule ?? undefined }} />
      `,
    },
  ];
  return html`
    <div class="work">
      <${Table} label="Maintenance work" columns=${columns} rows=${work} limit=${limit} empty="There is none." />
    </div>
  `;
}

/** @param {{ entry: any, now: number }} props */
function Standing({ entry, now }) {
  if (entry.end <= now) return html`<${Badge}>Past<//>`;
  if (entry.delay > 0) return html`<${Badge} tone="bad">Late<//>`;
  if (entry.start < now) return html`<${Badge} tone="info">Under way<//>`;
  return entry.isForced && html`<${Badge} tone="warn">Cannot wait<//>`;
}
