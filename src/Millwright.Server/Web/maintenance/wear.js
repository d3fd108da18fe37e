/** @import { Column } from "../shell/tables.js" */
/** @import { ViewProps } from "./page.js" */
import { Card, count, Empty, figure, html, Loaded, SearchField, Table } from "../shell/ui.js";
import { useLoad, usePlant, useState } from "../shell/ui.js";
import { EventMenu } from "../today/events.js";

/** From this share of its interval on, a service is near. */
const NEAR = 0.8;

const LINE = { width: 220, height: 36, margin: 2 };

/** @param {ViewProps} props */
export function Wear({ plan, overview, version, query }) {
  const plant = usePlant();
  const { words } = plant;
  const wear =
    useLoad(plant.api("/maintenance/wear", { plan: plan.number }), { version: `${version} ${overview.now}` });
  const [search, setSearch] = useState("");
  const isShown = (/** @type {any} */ row) =>
    `${row.resource} ${row.rule ?? ""}`.toLowerCase().includes(search.trim().toLowerCase());

  const use = (/** @type {any} */ { per, age, limit, bestInterval, due }) => {
    const amount = (/** @type {number} */ used) => (per === "cycle" ? count(used, "cycle") : words.length(used));
    const used = per === "cycle" && limit !== null ? figure(age) : amount(age);
    return html`
      ${(limit !== null || due === null) && html`<div>${used}${limit === null ? "" : ` of ${amount(limit)}`}</div>`}
      ${bestInterval !== null && html`<div class="quiet small">A service pays at ${amount(bestInterval)}</div>`}
      ${due !== null && html`<div class=${limit === null ? undefined : "quiet small"}>Due at ${words.at(due)}</div>`}
    `;
  };
  /** @type {(Column<any> | false)[]} */
  const columns = [
    {
      title: "Resource",
      sort: (row) => row.resource,
      cell: ({ resource, rule }) => html`
        <a class="name" href=${plant.href(["maintenance", "list"], { plan: query.plan, resource })}>${resource}</a>
        ${rule && html`<div class="quiet small">${rule}</div>`}
      `,
    },
    {
      title: "Worn now",
      sort: (row) => row.share,
      cell: (row) => row.share !== null && html`<${Gauge} share=${row.share} />`,
    },
    { title: "Since the last service", cell: use },
    {
      title: "Next service",
      kind: "time",
      sort: (row) => row.nextService,
      cell: (row) =>
        (row.nextService === null ? html`<span class="quiet">Not in this plan</span>` : words.at(row.nextService)),
    },
    {
      title: "Over the plan",
      cell: (row) => row.course.length > 0 && html`<${Course} points=${row.course} now=${overview.now} />`,
    },
    plan.isPublished && {
      title: "Actions",
      kind: "actions",
      cell: ({ resource, rule }) => html`
        <${EventMenu} small kind="quiet" label="Report on ${resource}${rule ? `: ${rule}` : ""}"
          subject=${{ maintenance: true, resource, rule: rule ?? undefined }} />
      `,
    },
  ];
  const about = `At ${words.at(overview.now)}, if the plan has been followed. At 100 % a service is due.`;
  const tools = html`<${SearchField} label="Find a resource" value=${search} onChange=${setSearch} />`;
  return html`
    <${Loaded} from=${wear}>
      ${(/** @type {any[]} */ rows) => rows.length === 0 ? html`
        <${Card}>
          <${Empty} icon="wrench" title="Nothing wears">
            Give a machine or a tool a service rule in the data, and its wear shows here.
          <//>
        <//>
      ` : html`
        <${Card} flush title="Wear" about=${about} actions=${tools}>
          <${Table} label="Wear" columns=${columns} rows=${rows.filter(isShown)}
            empty="No resource has that in its name." />
        <//>
      `}
    <//>
  `;
}

/** @param {{ share: number }} props */
const Gauge = ({ share }) => html`
  <div class="wear-gauge ${share >= 1 ? "is-due" : share >= NEAR ? "is-near" : ""}">
    <svg viewBox="0 0 100 8" preserveAspectRatio="none" aria-hidden="true">
      <rect width=${100 * Math.min(1, share)} height="8" />
    </svg>
    <span>${figure(Math.floor(100 * share + 1e-9))} %</span>
  </div>
`;

/**
 * The wear rises with use and falls at each service. The dashed line is where a service is due.
 * @param {{ points: { time: number, share: number }[], now: number }} props
 */
function Course({ points, now }) {
  const { width, height, margin } = LINE;
  const [from, until] = [points[0].time, points[points.length - 1].time];
  const peak = Math.max(...points.map((point) => point.share));
  const x = (/** @type {number} */ time) => margin + ((width - 2 * margin) * (time - from)) / Math.max(1, until - from);
  const y = (/** @type {number} */ share) => height - margin - ((height - 2 * margin) * share) / Math.max(1, peak);
  const line = points.map(({ time, share }) => `${x(time).toFixed(1)},${y(share).toFixed(1)}`).join(" ");
  return html`
    <svg class="wear-course" viewBox="0 0 ${width} ${height}" role="img"
      aria-label="It reaches ${Math.round(100 * peak)} % at most">
      <polygon points="${x(from)},${y(0)} ${line} ${x(until)},${y(0)}" />
      <path class="limit" d="M0 ${y(1)}H${width}" />
      <polyline points=${line} />
      ${now > from && now <= until && html`<path class="present" d="M${x(now)} 0V${height}" />`}
    </svg>
  `;
}
