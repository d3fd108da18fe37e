/** @import { Plant } from "../shell/ui.js" */
import { Badge, Banner, Button, count, html, Moment, post, Progress, usePlant } from "../shell/ui.js";

/**
 * A plan as the API describes it.
 * @typedef {{ number: number, name: string, author: string, created: string, whatIf: string | null, revision: number,
 *   base: number | null, asOf: string | null, events: number, state: string, objective: number | null, seconds: number,
 *   timeLimit: number | null, failure: object | null, isPublished: boolean, published: string | null,
 *   publishedBy: string | null, canPublish: boolean, outOfDate: string | null, deleted: string | null, notes: string[],
 *   warnings: string[] }} Plan
 */

/** How often a search is looked at. */
export const GLANCE_MS = 400;

const MOST_REMARKS_SHOWN = 3;

/** @param {Plan | null | undefined} plan */
export const isSearching = (plan) => plan?.state === "queued" || plan?.state === "running";

/** @param {Plan} plan Changes whenever its schedule does. */
export const versionOf = (plan) => `${plan.objective} ${plan.state}`;

/** @param {Plan} plan Its number tells it from a namesake. */
export const titleOf = ({ name, number }) => (name === `Plan ${number}` ? name : `${name} (plan ${number})`);

/** @param {{ plan: Plan }} props */
export function PlanBadge({ plan }) {
  if (plan.deleted) return html`<${Badge}>Deleted<//>`;
  if (plan.isPublished) return html`<${Badge} tone="good">Published<//>`;
  if (isSearching(plan)) return html`<${Badge} tone="info">Searching<//>`;
  if (plan.objective === null) return html`<${Badge} tone="bad">No plan found<//>`;
  if (plan.published) return html`<${Badge}>Published earlier<//>`;
  if (plan.outOfDate) return html`<${Badge} tone="warn">Out of date<//>`;
  return html`<${Badge} tone="info">${plan.whatIf ? "What-if" : "Draft"}<//>`;
}

/** @param {{ plan: Plan }} props */
export const Byline = ({ plan }) => html`
  Made by ${plan.author}, <${Moment} at=${plan.created} />${plan.asOf && `, as of ${plan.asOf}`}.
  ${plan.published && html`${" "}Published by ${plan.publishedBy}, <${Moment} at=${plan.published} />.`}
`;

/** @param {{ plan: Plan }} props */
export function SearchProgress({ plan }) {
  const plant = usePlant();
  if (!isSearching(plan)) return null;
  const hasPlan = plan.objective !== null;
  const spent = `${Math.floor(plan.seconds)}${plan.timeLimit ? ` of ${Math.ceil(plan.timeLimit)}` : ""} s`;
  const label = plan.state === "queued"
    ? "Waiting for a free core."
    : `Looking for a ${hasPlan ? "better" : "first"} plan: ${spent}.`;
  const stop = () => post(plant.api(`/plans/${plan.number}/cancel`));
  return html`
    <div class="search-progress">
      <${Progress} label=${label}
        value=${plan.timeLimit && plan.state === "running" ? plan.seconds / plan.timeLimit : undefined} />
      <${Button} small icon="stop" needs="planner" onClick=${stop}>${hasPlan ? "Stop and keep this plan" : "Stop"}<//>
    </div>
  `;
}

/**
 * A few sentences stand in full, and many are folded.
 * @param {{ tone?: "info" | "warn", noun: string, many?: string, lines: string[] }} props
 */
export function Remarks({ tone = "warn", noun, many, lines }) {
  if (lines.length === 0) return null;
  const list = lines.length === 1 ? lines[0] : html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;
  const folded = html`<details><summary>${count(lines.length, noun, many)}</summary>${list}</details>`;
  return html`<${Banner} tone=${tone}>${lines.length > MOST_REMARKS_SHOWN ? folded : list}<//>`;
}

/** @type {(plant: Plant, plan: { number: number }, path?: string) => string} */
export const planApi = (plant, { number }, path = "") => plant.api(`/plans/${number}${path}`);
