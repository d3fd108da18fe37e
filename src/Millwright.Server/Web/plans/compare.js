/** @import { Plan } from "./summary.js" */
import { PlanChart } from "../chart/plan-chart.js";
import { Twins } from "../chart/twins.js";
import { Card, Empty, html, Loaded, Page, SelectField, setQuery, useLoad, useMemo, usePlant } from "../shell/ui.js";
import { Comparison } from "./comparison.js";
import { GLANCE_MS, isSearching, titleOf, versionOf } from "./summary.js";

const MOST_OFFERED = 200;

/** @param {Plan} plan */
const stateOf = (plan) => (plan.isPublished ? ", published" : "");

/**
 * Any two plans of the plant or of its what-ifs, with their charts on one scale.
 * @param {{ query: Record<string, string | undefined> }} props
 */
export function ComparePage({ query }) {
  const plant = usePlant();
  const list = useLoad(plant.api("/plans", { limit: MOST_OFFERED }), { version: plant.version });
  const whatIfs = useLoad(plant.api("/what-ifs"), { version: plant.version });
  /** @type {Plan[]} */
  const plans = list.data?.items.filter((/** @type {Plan} */ plan) => plan.objective !== null) ?? [];
  const offered = [
    ...plans.map((plan) => ({ value: `${plan.number}`, title: titleOf(plan) + stateOf(plan) })),
    ...(whatIfs.data?.items ?? []).flatMap((/** @type {any} */ { name, plan }) =>
      (plan?.objective ?? null) === null
        ? []
        : [{ value: `${plan.number}`, title: `What-if: ${name} (plan ${plan.number})` }],
    ),
  ];
  const second = query.second ?? offered[0]?.value;
  const likely = [`${plant.published ?? second}`, ...offered.map(({ value }) => value)];
  const first = query.first ?? likely.find((value) => value !== second);
  const unlisted = [...new Set([first, second])]
    .filter((number) => number && !offered.some(({ value }) => value === number));
  const options = [...offered, ...unlisted.map((value) => ({ value, title: `Plan ${value}` }))];
  const choose = (/** @type {object} */ change) => setQuery({ first, second, ...change });
  const both = html`
    <${Card}>
      <div class="fields">
        <${SelectField} label="First plan" options=${options} value=${first}
          onChange=${(/** @type {string} */ value) => choose({ first: value })} />
        <${SelectField} label="Second plan" options=${options} value=${second}
          onChange=${(/** @type {string} */ value) => choose({ second: value })} />
      </div>
    <//>
    <${Pair} key="${first} ${second}" numbers=${[first, second]} order=${query.order} />
  `;
  return html`
    <${Page} title="Compare two plans" back=${{ title: "Plans", href: plant.href(["plans"]) }}>
      <${Loaded} from=${list}>
        ${() => (first && second ? both : html`<${Card}><${Empty} icon="plans" title="That takes two plans" /><//>`)}
      <//>
    <//>
  `;
}

/** @param {{ numbers: [string, string], order?: string }} props */
function Pair({ numbers, order }) {
  const plant = usePlant();
  const twins = useMemo(() => new Twins(), []);
  const every = (/** @type {Plan} */ plan) => (isSearching(plan) ? GLANCE_MS : 0);
  const first = useLoad(plant.api(`/plans/${encodeURIComponent(numbers[0])}`), { every });
  const second = useLoad(plant.api(`/plans/${encodeURIComponent(numbers[1])}`), { every });
  if (!first.data || !second.data) return html`<${Loaded} from=${first.data ? second : first}>${() => null}<//>`;

  /** @type {Plan[]} */
  const plans = [first.data, second.data];
  const show = (/** @type {string} */ job) => {
    setQuery({ order: job });
    document.querySelector(".plan-chart")?.closest(".card")?.scrollIntoView();
  };
  return html`
    <${Comparison} first=${plans[0].number} second=${plans[1].number} version=${plans.map(versionOf).join()}
      names=${plans.map(({ number }) => `Plan ${number}`)} onOrder=${show} />
    ${plans.map((plan) => html`
      <${Card} flush class="twin" title=${html`<a href=${plant.href(["plans", plan.number])}>${titleOf(plan)}</a>`}>
        <${PlanChart} plan=${plan.number} version=${versionOf(plan)} twins=${twins} order=${order} />
      <//>
    `)}
  `;
}
