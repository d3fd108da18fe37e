import { Badge, Banner, Button, Card, Empty, figure } from "../shell/ui.js";
import { html, Loaded, Menu, notify, Page, Progress, remove } from "../shell/ui.js";
import { sentence, useLoad, usePlant, useState, useVisitor } from "../shell/ui.js";
import { report, ReportDialog } from "./report.js";

/**
 * @typedef {(kind: string, work?: any) => unknown} Tell
 * @typedef {{ work: any, tell: Tell }} WorkProps
 */

export const FLOOR_REFRESH_MS = 30_000;

/** @param {{ machine: string }} props */
export function MachinePage({ machine }) {
  const plant = usePlant();
  const path = plant.api("/floor/machine", { id: machine });
  const load = useLoad(path, { version: plant.version, every: FLOOR_REFRESH_MS });
  const [asked, setAsked] = useState(/** @type {{ kind: string, work: any } | undefined} */ (undefined));
  const { now, down } = load.data ?? {};

  // By the clock, a start or a repair needs no more than the tap.
  /** @type {Tell} */
  const tell = async (kind, work) => {
    if (now.follows !== "clock" || !["started", "repaired"].includes(kind)) return setAsked({ kind, work });
    await report(plant, machine, kind, work);
    await load.reload();
  };
  const stop = now && !down && html`
    <${Button} class="floor-big text-bad" needs="operator" icon="warning" onClick=${() => tell("breakdown")}>
      Broken down
    <//>
  `;
  const back = { title: "All machines", href: plant.href(["floor"]) };
  return html`
    <${Page} narrow class="floor" title=${machine} back=${back} about=${now && `Now is ${plant.words.at(now.time)}.`}>
      <${Loaded} from=${load}>${() => html`<${Machine} ...${load.data} tell=${tell} stop=${stop} />`}<//>
      ${asked && html`<${ReportDialog} ...${{ machine, now }} ...${asked} onClose=${() => setAsked(undefined)} />`}
    <//>
  `;
}

/**
 * @param {{ plan: number | null, down: any, work: any[], unconfirmed: any[], maintenance: any[], reports: any[],
 *   tell: Tell, stop: unknown }} props
 */
function Machine({ plan, down, work, unconfirmed, maintenance, reports, tell, stop }) {
  const running = work.filter(({ state }) => state === "running");
  const current = running.length > 0 ? running : work.slice(0, 1);
  const next = [...work.slice(current.length), ...maintenance]
    .toSorted((a, b) => (a.setupStart ?? a.start) - (b.setupStart ?? b.start));
  const row = (/** @type {any} */ each) => html`<${Row} key=${keyOf(each)} work=${each} tell=${tell} />`;
  const idle = plan === null ? "No plan is published yet" : "No more work is planned here";
  return html`
    ${down && html`<${Down} ...${down} tell=${tell} />`}
    ${current.map((each) => html`<${Current} key=${keyOf(each)} work=${each} tell=${tell} />`)}
    ${current.length === 0 && html`<${Card}><${Empty} icon="check" title=${idle} /><//>`}
    ${stop}
    ${unconfirmed.length > 0 && html`
      <details class="card floor-earlier">
        <summary>Earlier work, not reported as finished <span class="count">${unconfirmed.length}</span></summary>
        <ul class="floor-list">
          ${unconfirmed.toReversed().map(row)}
        </ul>
      </details>
    `}
    ${next.length > 0 && html`
      <${Card} flush title="After that">
        <ul class="floor-list">
          ${next.map((each) => (each.order ? row(each) : html`<${Stop} ...${each} />`))}
        </ul>
      <//>
    `}
    ${reports.length > 0 && html`<${Reports} reports=${reports} />`}
  `;
}

/** @param {any} work */
const keyOf = ({ order, operation, lot }) => JSON.stringify([order, operation, lot]);

/** @param {any} work */
const stepOf = ({ operation, lot }) => (lot === null ? operation : `${operation}, lot ${lot}`);

/** @param {{ since: number, until: number | null, tell: Tell }} props */
function Down({ since, until, tell }) {
  const { words } = usePlant();
  const action = html`
    <${Button} class="floor-big" kind="primary" needs="operator" onClick=${() => tell("repaired")}>Running again<//>
  `;
  return html`
    <${Banner} tone="bad" action=${action}>
      <strong>Down since ${words.at(since)}.</strong> ${until !== null && `It is expected back at ${words.at(until)}.`}
    <//>
  `;
}

/** @param {WorkProps} props */
function Current({ work, tell }) {
  const { words } = usePlant();
  const isRunning = work.state === "running";
  const facts = [
    ["Quantity", figure(work.quantity)],
    ["Operation", stepOf(work)],
    ["With", work.with.join(", ")],
    ...Object.entries({ ...work.attributes, ...work.labels }),
    ["Planned", words.span(work.setupStart, work.end)],
    ["Started", work.started === null ? "" : words.at(work.started)],
    ["Order due", work.due === null ? "" : words.until(work.due)],
  ];
  const button = (/** @type {string} */ kind, /** @type {string} */ title, /** @type {boolean} */ isNext) => html`
    <${Button} class="floor-big" kind=${isNext ? "primary" : undefined} needs="operator"
      onClick=${() => tell(kind, work)}>${title}<//>
  `;
  return html`
    <${Card} class="floor-current">
      <div>
        <${Badge} tone=${isRunning ? "good" : "info"}>${isRunning ? "Running" : "Next"}<//>
        <h2>${work.order}</h2>
        ${work.product && html`<p class="floor-product">${work.product}</p>`}
      </div>
      ${work.made !== null && html`
        <${Progress} label="${figure(work.made)} of ${figure(work.quantity)} made"
          value=${Math.min(1, work.made / work.quantity)} />
      `}
      <dl class="floor-facts">
        ${facts.map(([title, value]) => value && html`<div><dt>${title}</dt><dd>${value}</dd></div>`)}
      </dl>
      <div class="floor-buttons">
        ${!isRunning && button("started", "Started", true)}
        ${button("progress", "Made so far", false)}
        ${button("finished", "Finished", isRunning)}
      </div>
    <//>
  `;
}

/** @param {WorkProps} props */
function Row({ work, tell }) {
  const { words } = usePlant();
  const details = [`${figure(work.quantity)}${work.product ? ` × ${work.product}` : ""}`, stepOf(work), ...work.with];
  return html`
    <li>
      <div>
        <p class="name">${work.order}</p>
        <p>${details.join(" · ")}</p>
        <p class="quiet">${words.span(work.setupStart, work.end)}</p>
      </div>
      <${Menu} needs="operator" title="Report" label="Report on ${work.order}, ${stepOf(work)}">
        <${Button} onClick=${() => tell("started", work)}>Started<//>
        <${Button} onClick=${() => tell("progress", work)}>Made so far<//>
        <${Button} onClick=${() => tell("finished", work)}>Finished<//>
      <//>
    </li>
  `;
}

/** @param {{ kind: string, name: string | null, start: number, end: number, crew: string[] }} props */
function Stop({ kind, name, start, end, crew }) {
  const { words } = usePlant();
  return html`
    <li class="floor-stop">
      <div>
        <p class="name">Maintenance: ${name ?? (kind === "periodic" ? "periodic stop" : "service")}</p>
        <p class="quiet">${[words.span(start, end), ...crew].join(" · ")}</p>
      </div>
    </li>
  `;
}

/** @param {{ reports: any[] }} props */
function Reports({ reports }) {
  const plant = usePlant();
  const visitor = useVisitor();
  const takeBack = async (/** @type {any} */ { id, summary }) => {
    await remove(plant.api(`/reports/${id}`));
    notify(`Taken back: ${summary}`);
  };
  return html`
    <${Card} flush title="Reported" about="The planner sees these, and the next plan takes them in.">
      <ul class="floor-list">
        ${reports.map((each) => html`
          <li key=${each.id}>
            <div>
              <p>${each.summary}</p>
              <p class="quiet small">${each.author}</p>
              ${each.fault && html`<p class="text-bad small">It no longer applies. ${sentence(each.fault)}</p>`}
            </div>
            ${(visitor.can("planner") || each.author === visitor.name) && html`
              <${Button} needs="operator" label="Take back: ${each.summary}" onClick=${() => takeBack(each)}>
                Take back
              <//>
            `}
          </li>
        `)}
      </ul>
    <//>
  `;
}
