import { Badge, Banner, Button, Card, html, Loaded } from "../shell/ui.js";
import { Moment, notify, post, remove, sentence, Table } from "../shell/ui.js";
import { useLoad, usePlant } from "../shell/ui.js";
import { openEvent, resumeEvent, useOpenEvent } from "./event-dialog.js";
import { isEditable } from "./questions.js";
import { forget, titleOf, useUnfinished } from "./unfinished.js";

/** Now may follow the clock, and an event may stop applying as it moves. */
export const CLOCK_REFRESH_MS = 30_000;

const ROWS_AT_FIRST = 5;

export function usePending() {
  const plant = usePlant();
  return useLoad(plant.api("/events", { whatIf: plant.whatIf }), { version: plant.version, every: CLOCK_REFRESH_MS });
}

/** The events that wait for a plan. With none, it shows nothing. */
export const PendingEvents = () => html`<${PendingCard} load=${usePending()} />`;

/** @param {{ load: ReturnType<typeof usePending> }} props */
export function PendingCard({ load }) {
  const plant = usePlant();
  const open = useOpenEvent();
  const unfinished = useUnfinished(plant).filter(({ id }) => id !== open);
  return html`
    ${unfinished.map((event) => html`<${UnfinishedBanner} key=${event.id} event=${event} />`)}
    ${!load.isLoading && html`<${Loaded} from=${load}>${(/** @type {any} */ data) => html`<${List} ...${data} />`}<//>`}
  `;
}

/** @param {{ event: import("./unfinished.js").Unfinished }} props */
function UnfinishedBanner({ event }) {
  const actions = html`
    <${Button} small onClick=${() => resumeEvent(event)}>Finish it<//>
    <${Button} small kind="quiet" onClick=${() => forget(event.id)}>Discard it<//>
  `;
  return html`
    <${Banner} tone="warn" action=${actions}>Filled in, but not added: <strong>${titleOf(event)}</strong><//>
  `;
}

/** @param {{ items: any[], trouble: string | null }} props */
function List({ items, trouble }) {
  const plant = usePlant();
  const blocked = trouble && html`<${Banner} tone="bad">No plan can be made. ${sentence(trouble)}<//>`;
  if (items.length === 0) return blocked;

  const at = (/** @type {string} */ path) => plant.api(`/events/${path}`, { whatIf: plant.whatIf });
  const withdraw = async (/** @type {any} */ { id, summary }) => {
    await remove(at(id));
    notify(`Withdrawn: ${summary}`, { undo: () => post(at(`${id}/restore`)) });
  };
  const told = (/** @type {any} */ { summary, fault }) => html`
    ${summary}
    ${fault && html`<p class="small text-bad"><${Badge} tone="bad">Left out<//> ${sentence(fault)}</p>`}
  `;
  const actions = (/** @type {any} */ item) => html`
    ${item.event && isEditable(item.event) && html`
      <${Button} small kind="quiet" needs="planner" label="Edit: ${item.summary}"
        onClick=${() => openEvent({ ...item.event, ahead: item.isAhead }, item.id)}>Edit<//>
    `}
    <${Button} small kind="quiet" needs="planner" label="Withdraw: ${item.summary}" onClick=${() => withdraw(item)}>
      Withdraw
    <//>
  `;
  const columns = [
    { title: "Event", cell: told },
    { title: "By", cell: (/** @type {any} */ { author }) => author },
    { title: "Entered", kind: "time", cell: (/** @type {any} */ { created }) => html`<${Moment} at=${created} />` },
    { title: "Actions", kind: "actions", cell: actions },
  ];

  // Those that need a person come first, and then the newest.
  const rows = items.toReversed().toSorted((a, b) => Number(!a.fault) - Number(!b.fault));
  const title = html`${plant.whatIf ? "Events" : "Pending events"} <span class="count">${items.length}</span>`;
  const about = plant.whatIf ? "They hold only in this what-if." : "They wait until a plan that has them is published.";
  return html`
    <${Card} flush title=${title} about=${about}>
      ${blocked}
      <${Table} label="Pending events" columns=${columns} rows=${rows}
        rowKey=${(/** @type {any} */ { id }) => id} limit=${ROWS_AT_FIRST} />
    <//>
  `;
}
