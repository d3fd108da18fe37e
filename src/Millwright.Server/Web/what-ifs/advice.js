/** @import { Children } from "../shell/ui.js" */
import { Topics } from "../plans/topics.js";
import { Badge, Button, Card, Form, get, html, NumberField, Progress, sentence, Table } from "../shell/ui.js";
import { useEffect, useKept, usePlant, useRef, useState } from "../shell/ui.js";
import { tryOut } from "./actions.js";

/**
 * @typedef {{ description: string, isClearGain: boolean, verdict: string, objective: string, money: string | null,
 *   tardiness: string | null, events: object[] }} Remedy
 */

const USUAL_SECONDS = 20;
const MOST_SECONDS = 120;
const TICK_MS = 250;

/** What would help the published plan, and what planning maintenance with production is worth. */
export const Advice = () => html`
  <${Study} route="advice" title="What would help?" submit="Try remedies"
    about="Overtime, another shift, and another machine, tool or person are each tried on the published plan.">
    ${(/** @type {any} */ advice) => html`<${Remedies} ...${advice} />`}
  <//>
  <${Study} route="baseline" title="What does planning maintenance with production save?" submit="Measure the saving"
    about="The plant is planned afresh in two ways: all together, and around a fixed maintenance calendar.">
    ${(/** @type {any} */ topics) => html`<${Topics} topics=${topics} />`}
  <//>
`;

/**
 * A question that takes searches. Its answer is kept for as long as the plan is the published one.
 * @param {{ route: string, title: string, about: string, submit: string, children: (answer: any) => Children }} props
 */
function Study({ route, title, about, submit, children }) {
  const plant = usePlant();
  const [seconds, setSeconds] = useState(USUAL_SECONDS);
  const [share, setShare] = useState(/** @type {number | undefined} */ (undefined));
  const [answer, setAnswer] = useKept(`${route} ${plant.id} ${plant.published}`, undefined);
  const asking = useRef(new AbortController());
  useEffect(() => () => asking.current.abort(), []);

  const ask = async () => {
    const { signal } = (asking.current = new AbortController());
    const began = performance.now();
    const ticker = setInterval(() => setShare(Math.min(0.99, (performance.now() - began) / (1000 * seconds))), TICK_MS);
    try {
      setAnswer(await get(plant.api(`/plans/${plant.published}/${route}`, { timeLimit: seconds }), { signal }));
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      clearInterval(ticker);
      setShare(undefined);
    }
  };
  return html`
    <${Card} title=${title} about=${about}>
      <${Form} class="in-line" submit=${submit} onSubmit=${ask}
        onCancel=${share === undefined ? undefined : () => asking.current.abort()}>
        <${NumberField} label="Seconds to search" required min="0" max=${MOST_SECONDS}
          value=${seconds} onChange=${setSeconds} />
      <//>
      ${share !== undefined && html`<${Progress} label="Searching…" value=${share} />`}
    <//>
    ${answer && children(answer)}
  `;
}

/** @param {{ verdict: string, remedies: Remedy[] }} props */
function Remedies({ verdict, remedies }) {
  const plant = usePlant();
  const nameOf = (/** @type {Remedy} */ { description }) => sentence(description).slice(0, -1);
  const trial = (/** @type {Remedy} */ remedy) => html`
    <${Button} small needs="planner" label="Try as a what-if: ${nameOf(remedy)}"
      onClick=${() => tryOut(plant, nameOf(remedy), remedy.events)}>
      Try as a what-if
    <//>
  `;
  /** @type {(import("../shell/tables.js").Column<Remedy> | false)[]} */
  const columns = [
    { title: "Remedy", cell: nameOf },
    {
      title: "Verdict",
      cell: (remedy) => html`<${Badge} tone=${remedy.isClearGain ? "good" : undefined}>${remedy.verdict}<//>`,
    },
    remedies.some(({ tardiness }) => tardiness) &&
      { title: "Tardiness saved", kind: "figure", cell: (remedy) => remedy.tardiness },
    remedies.some(({ money }) => money) && { title: "Money saved", kind: "figure", cell: (remedy) => remedy.money },
    { title: "Objective saved", kind: "figure", cell: (remedy) => remedy.objective },
    { title: "Actions", kind: "actions", cell: trial },
  ];
  return html`
    <${Card} flush title="Remedies" about="${verdict} The savings leave out what a remedy costs to get.">
      <${Table} label="Remedies" columns=${columns} rows=${remedies} empty="There is none to show." />
    <//>
  `;
}
