/** @import { Column } from "../shell/tables.js" */
/** @import { ViewProps } from "./page.js" */
import { Button, Card, Empty, figure, html, Table, usePlant, useState } from "../shell/ui.js";
import { FeedDialog } from "./feed.js";

/** @param {ViewProps} props */
export function Fitters({ plan, overview, query }) {
  const plant = usePlant();
  const { words } = plant;
  const [subscriber, setSubscriber] = useState(/** @type {string | undefined} */ (undefined));
  const listOf = (/** @type {string} */ fitter) => plant.href(["maintenance", "list"], { plan: query.plan, fitter });
  /** @type {Column<any>[]} */
  const columns = [
    { title: "Fitter", sort: (row) => row.id, cell: (row) => html`<span class="name">${row.id}</span>` },
    {
      title: "Next",
      sort: (row) => row.next?.start,
      cell: ({ next }) => next ? html`
        <div>${words.at(next.start)}</div>
        <div class="quiet small">${next.resource}: ${next.title}</div>
      ` : html`<span class="quiet">Nothing in this plan</span>`,
    },
    { title: "Still to do", kind: "figure", sort: (row) => row.coming, cell: (row) => figure(row.coming) },
    { title: "Work in all", kind: "figure", sort: (row) => row.work, cell: (row) => words.length(row.work) },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ id }) => html`
        <${Button} small label="List of ${id}" href=${listOf(id)}>List<//>
        ${words.hasDates && html`
          <${Button} small icon="calendar" needs="operator" label="Calendar of ${id}"
            onClick=${() => setSubscriber(id)}>Calendar<//>
        `}
      `,
    },
  ];
  if (overview.fitters.length === 0) {
    return html`
      <${Card}>
        <${Empty} icon="person" title="No maintenance needs a fitter">
          Say in the data who a service or a task needs. Each of them then gets a list and a calendar.
        <//>
      <//>
    `;
  }
  const about = words.hasDates ? "Each has a list to print, and a calendar that follows the published plan."
    : "Each has a list to print. Calendars need dates: give the plant a start in its data.";
  return html`
    <${Card} flush title="Fitters" about=${about}>
      <${Table} label="Fitters" columns=${columns} rows=${overview.fitters}
        rowKey=${(/** @type {any} */ row) => row.id} />
    <//>
    ${subscriber && html`
      <${FeedDialog} plan=${plan.number} fitter=${subscriber} onClose=${() => setSubscriber(undefined)} />
    `}
  `;
}
