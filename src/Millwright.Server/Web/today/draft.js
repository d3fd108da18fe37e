import { Badge, Banner, Button, Card, confirm } from "../shell/ui.js";
import { count, DurationField, FormDialog, html, Loaded, Moment } from "../shell/ui.js";
import { notify, NumberField, post, Progress, remove, setQuery, useFields, useLoad, usePlant } from "../shell/ui.js";
import { PlanFailure, replan } from "./events.js";

const SEARCH_REFRESH_MS = 150;
const LONG_SEARCH_REFRESH_MS = 1000;
const THOROUGH_SECONDS = 30;
const MOST_NAMED = 6;

const OVERTAKEN = "Work was to begin since it was made, and it has that work differently.";

/** @param {any} plan */
export const isSearching = (plan) => plan?.state === "queued" || plan?.state === "running";

/** The plant's newest draft. Somebody waits for its first schedule, so until then it is asked for often. */
export function useDraft() {
  const plant = usePlant();
  const every = (/** @type {any} */ plan) => {
    if (!isSearching(plan)) return 0;
    return plan.objective === null ? SEARCH_REFRESH_MS : LONG_SEARCH_REFRESH_MS;
  };
  return useLoad(plant.draft && plant.api(`/plans/${plant.draft}`), { every, version: plant.version });
}

/**
 * The plan that is being made or waits to be published.
 * @param {{ load: ReturnType<typeof useDraft>, briefing: any, published: any }} props
 *   The briefings of it and of the published plan.
 */
export function DraftCard({ load, ...briefings }) {
  if (load.data === undefined && !load.error) return null;
  return html`
    <${Loaded} from=${load}>${(/** @type {any} */ plan) => html`<${Draft} plan=${plan} ...${briefings} />`}<//>
  `;
}

/** @param {{ plan: any, briefing: any, published: any }} props */
function Draft({ plan, briefing, published }) {
  const plant = usePlant();
  const at = (path = "") => plant.api(`/plans/${plan.number}${path}`);
  const doubt = plan.outOfDate ?? (briefing?.isOvertaken ? OVERTAKEN : undefined);
  const publish = async () => {
    const text = `The shop floor will work to it at once.${doubt ? ` It is out of date. ${doubt}` : ""}`;
    if (!(await confirm({ title: `Publish ${plan.name}?`, text, action: "Publish" }))) return;
    const { warnings } = await post(at("/publish"));
    setQuery({ show: undefined });
    notify([`${plan.name} is published.`, ...warnings].join(" "), { undo: () => post(at("/unpublish")) });
  };
  const discard = async () => {
    await remove(at());
    setQuery({ show: undefined });
    notify(`${plan.name} is discarded. Its events are still pending.`, { undo: () => post(at("/restore")) });
  };

  const hasPlan = plan.objective !== null;
  const actions = html`
    <${Button} kind="quiet" needs="planner" onClick=${discard}>Discard the draft<//>
    ${hasPlan && html`<${Button} href=${plant.href(["plans", plan.number])}>Open<//>`}
    ${isSearching(plan) && hasPlan && html`
      <${Button} needs="planner" icon="stop" onClick=${() => post(at("/cancel"))}>Stop<//>
    `}
    ${plan.canPublish && html`
      <${Button} kind=${doubt ? undefined : "primary"} needs="planner" onClick=${publish}>Publish<//>
    `}
  `;
  // A quick replan may end before it has found a plan or a remedy.
  const searchLonger = () => replan(plant, { timeLimit: THOROUGH_SECONDS });
  const longer = html`<${Button} small needs="planner" onClick=${searchLonger}>Search for longer<//>`;
  const badge = plan.failure ? html`<${Badge} tone="bad">Failed<//>` : html`<${Badge} tone="info">Draft<//>`;
  const title = html`${plan.name} ${badge}`;
  const about = html`By ${plan.author}, <${Moment} at=${plan.created} />.`;
  /** @type {string[]} */
  const warnings = plan.warnings;
  /** @type {string[]} */
  const notes = plan.notes;
  return html`
    <${Card} class="today-draft" title=${title} about=${about} actions=${actions}>
      ${isSearching(plan) && html`<${SearchProgress} plan=${plan} />`}
      <${PlanFailure} plan=${plan} action=${!plan.failure?.conflict?.remedies?.length && longer} />
      ${plan.failure && html`
        <p>Nothing is lost: the published plan and the events are as they were.</p>
      `}
      ${!hasPlan && !plan.failure && !isSearching(plan) && html`<p>The search was stopped before it had a plan.</p>`}
      ${hasPlan && briefing && html`
        <p class="today-verdict" role="status">${verdictOf(briefing, published, plant.words)}</p>
      `}
      ${doubt && html`<${Banner} tone="warn">This draft is out of date. ${doubt} Replan to catch up.<//>`}
      ${warnings.map((warning) => html`<${Banner} tone="warn">${warning}<//>`)}
      ${notes.length > 0 && html`
        <details>
          <summary class="quiet">${count(notes.length, "note")}</summary>
          <ul class="today-notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>
        </details>
      `}
    <//>
  `;
}

/** @param {{ plan: any }} props */
function SearchProgress({ plan: { state, objective, seconds, timeLimit } }) {
  const label = state === "queued" ? "Waiting for its turn…" : objective === null ? "Planning…" : "Improving it…";
  return html`
    <${Progress} label=${label} value=${timeLimit && seconds ? Math.min(1, seconds / timeLimit) : undefined} />
  `;
}

/** @type {(draft: any, published: any, words: import("../shell/words.js").Words) => string} */
function verdictOf(draft, published, words) {
  /** @type {any[]} */
  const late = draft.orders.filter((/** @type {any} */ { concern }) => concern === "late");
  const delay = late.reduce((sum, { expected, due }) => sum + expected - due, 0);
  const summary = late.length === 0 ? "No open order is late."
    : `${count(late.length, "open order is", "open orders are")} late, by ${words.length(delay)} in all.`;
  if (!published?.plan) return summary;

  const stillLate = new Set(late.map(({ order }) => order));
  const newly = late.filter((order) => order.published === null || order.published <= order.due);
  const saved = published.orders
    .filter((/** @type {any} */ { order, concern }) => concern !== "tight" && !stillLate.has(order));
  return [summary, named("Newly late", newly), named("Saved from being late", saved)].filter(Boolean).join(" ");
}

/** @type {(title: string, orders: { order: string }[]) => string} */
function named(title, orders) {
  if (orders.length === 0) return "";
  const more = orders.length > MOST_NAMED ? ` and ${orders.length - MOST_NAMED} more` : "";
  return `${title}: ${orders.slice(0, MOST_NAMED).map(({ order }) => order).join(", ")}${more}.`;
}

/** @param {{ onReplan: (options: object) => Promise<unknown>, onClose: () => void }} props */
export function ReplanDialog({ onReplan, onClose }) {
  const plant = usePlant();
  const { values, bind } = useFields({ freeze: "", stability: null, timeLimit: null }, `replan ${plant.id}`);
  return html`
    <${FormDialog} title="Replan" submit="Replan" onSubmit=${() => onReplan(values)} onClose=${onClose}>
      <${DurationField} label="Freeze" hint="What begins within this time stays as published." ...${bind("freeze")} />
      <${NumberField} label="Stability" min="0"
        hint="The cost of moving a start by one unit of time, such as 0.1." ...${bind("stability")} />
      <${NumberField} label="Seconds to search" min="0" hint="Leave it empty for a quick replan."
        ...${bind("timeLimit")} />
    <//>
  `;
}
