/** @import { Scene } from "../scene.js" */
/** @import { Children } from "../shell/html.js" */
/** @import { PinEvent, Selection } from "./selection.js" */
/** @import { Twins } from "./twins.js" */
import { Gantt } from "../gantt.js";
import { sheetsOf } from "../print.js";
import { Button, classes, html, Loaded, notifyError, useEffect, useLayoutEffect, useLoad } from "../shell/ui.js";
import { useMemo, usePlant, useRef, useState } from "../shell/ui.js";
import { BarMover } from "./mover.js";
import { intendedBy, pinOf, selectionOf, unpinOf } from "./selection.js";

/**
 * @typedef {object} ChartProps
 * @property {number} plan Its number.
 * @property {unknown} [version] The plan is loaded again when this changes.
 * @property {number} [now] The present, where that is later than the plan knows.
 * @property {boolean} [onlyMaintenance]
 * @property {string} [order] An order to select and bring into view.
 * @property {PinEvent[]} [pending] Events that the plan does not have yet. Their pins are drawn as outlines.
 * @property {string} [keptAs] Charts with the same name open where the last of them was left.
 * @property {Twins} [twins] Keeps it on one scale with another chart.
 * @property {(selection: Selection) => Children} [actions] More buttons for what is selected.
 * @property {(selection: Selection | undefined) => void} [onSelect]
 * @property {(event: PinEvent, summary: string) => unknown} [onMove] Lets the user move, pin and unpin work.
 */

/** A larger plan opens on about so many bars from now on, since the whole of it would be a blur. */
const BARS_AT_FIRST = { least: 500, inEachRow: 4 };
const MOST_ROWS_WITH_GAUGES = 40;

/** @type {Map<string | undefined, { view?: [number, number], scrolled: number }>} */
const leftAt = new Map();

/**
 * One of the plant's plans as a chart. While another loads, the last one stays, with its view and its selection.
 * @param {ChartProps} props
 */
export function PlanChart({ plan, version, onlyMaintenance, ...props }) {
  const load = useLoad(usePlant().api(`/plans/${plan}/chart`), { version, live: false });
  const last = useRef(/** @type {Scene | undefined} */ (undefined));
  if (!load.isLoading) last.current = load.data;
  const data = last.current;
  const scene = useMemo(() => (data && onlyMaintenance ? maintenanceOf(data) : data), [data, onlyMaintenance]);
  return html`
    <${Loaded} from=${{ ...load, data: scene }} waiting="Drawing the plan…">
      ${() => html`<${Chart} scene=${scene} isStale=${load.isLoading} ...${props} />`}
    <//>
  `;
}

/** @param {Omit<ChartProps, "plan"> & { scene: Scene, isStale: boolean }} props */
function Chart({ scene, isStale, now, order, pending, twins, keptAs, actions, onSelect, onMove }) {
  const canvas = useRef(/** @type {HTMLElement | null} */ (null));
  const [chart, setChart] = useState(/** @type {Gantt | undefined} */ (undefined));
  const [selection, setSelection] = useState(/** @type {Selection | undefined} */ (undefined));
  const [aim, setAim] = useState(/** @type {string | undefined} */ (undefined));
  const latest = useRef({ onSelect, onMove });
  latest.current = { onSelect, onMove };

  useLayoutEffect(() => {
    const showsGauges = scene.resources.length <= MOST_ROWS_WITH_GAUGES || scene.orders.length === 0;
    const left = leftAt.get(keptAs);
    const first = { view: left?.view ?? firstViewOf(scene, now ?? scene.now ?? 0), showsGauges };
    const made = new Gantt(/** @type {HTMLElement} */ (canvas.current), scene, first);
    made.onSelect = () => {
      setSelection(selectionOf(made));
      latest.current.onSelect?.(selectionOf(made));
    };
    made.window.scrollTop = left?.scrolled ?? 0;
    setChart(made);
    return () => {
      const isWhole = made.to - made.from >= made.whole.until - made.whole.from;
      const view = isWhole ? undefined : /** @type {[number, number]} */ ([made.from, made.to - made.from]);
      if (keptAs) leftAt.set(keptAs, { view, scrolled: made.byOrder ? 0 : made.window.scrollTop });
    };
  }, []);

  /** @type {(event: PinEvent, deed: string) => Promise<unknown>} */
  const tell = async (event, deed) => chart && latest.current.onMove?.(event, `${selectionOf(chart)?.title} ${deed}.`);
  /** @type {BarMover["onDrop"]} */
  const pin = async (bar, resource, start) => {
    if (!chart) return;
    const when = bar.isSplit ? "" : ` at ${chart.times.at(start)}`;
    await tell(pinOf(chart.scene, bar, resource, start), `is pinned to ${resource}${when}`).catch(notifyError);
  };

  useLayoutEffect(() => {
    if (!chart) return;
    const announce = (/** @type {string | undefined} */ place) => {
      setAim(place);
      if (place) chart.status.textContent = place;
    };
    chart.mover?.cancel();
    chart.mover = onMove && new BarMover(chart, announce, pin);
  }, [chart, !onMove]);
  // A better plan waits while a bar is in the air, or the ground would shift under it.
  useLayoutEffect(() => {
    if (!chart || aim !== undefined) return;
    const hasTimePassed = chart.present !== now;
    chart.present = now;
    chart.intended = intendedBy(scene, pending ?? []);
    if (chart.scene !== scene) chart.show(scene);
    else if (hasTimePassed) setSelection(selectionOf(chart));
    chart.redraw();
  }, [chart, scene, now, pending, aim === undefined]);
  useLayoutEffect(() => {
    if (order !== undefined && chart && selectionOf(chart)?.job !== order) chart.follow(order);
  }, [chart, order]);

  useLayoutEffect(() => chart && twins?.join(chart), [chart, scene, twins]);

  const edits = onMove && chart?.current && selection && editsOf(chart, selection, pin, tell);
  return html`
    <div class=${classes("plan-chart", selection && "selected")} aria-busy=${isStale}>
      <${Patterns} />
      <div class="plan-chart-canvas" ref=${canvas} />
      <${Legend} entries=${scene.legend ?? []} />
      ${selection && html`
        <div class="plan-chart-selection" role="group" aria-label="Selection">
          <div>
            <p class="name">${selection.title}</p>
            <p class="quiet small">
              ${aim === undefined ? selection.details?.join(" · ") : html`<${Aim} place=${aim} />`}
            </p>
          </div>
          <div class="row">
            ${edits}${actions?.(selection)}
          </div>
          <${Button} class="let-go" small kind="quiet" icon="close" label="Let go" onClick=${() => letGo(chart)} />
        </div>
      `}
      ${chart && html`<${Printout} chart=${chart} />`}
    </div>
  `;
}

/**
 * @type {(chart: Gantt, selection: Selection, pin: BarMover["onDrop"],
 *   tell: (event: PinEvent, deed: string) => unknown) => Children}
 */
function editsOf(chart, { obstacle, resource, isPinned }, pin, tell) {
  const bar = chart.current;
  if (!bar || obstacle) return html`<span class="quiet small">${obstacle}</span>`;
  const lift = () => {
    if (!chart.mover?.lift(bar)) throw new Error("There is no other time at which it could begin.");
    chart.window.focus({ preventScroll: true });
  };
  return html`
    <${Button} small onClick=${lift} title="Or press M in the chart">Move<//>
    ${isPinned
      ? html`<${Button} small icon="pin" onClick=${() => tell(unpinOf(chart.scene, bar), "is unpinned")}>Unpin<//>`
      : html`<${Button} small icon="pin" onClick=${() => pin(bar, resource, bar.start)}>Pin where it is<//>`}
  `;
}

/** @param {Gantt | undefined} chart */
function letGo(chart) {
  chart?.mover?.cancel();
  chart?.select(undefined);
  chart?.window.focus({ preventScroll: true });
}

/** @param {{ place: string }} props */
const Aim = ({ place }) => html`
  <strong>${place}.</strong> It may start wherever the chart is green.
  Drag it, or use the arrow keys and Enter; Esc leaves it.
`;

/** @param {{ entries: NonNullable<Scene["legend"]> }} props */
const Legend = ({ entries }) => html`
  <ul class="legend" aria-label="Legend">
    ${entries.map(({ name, shapes }) => html`
      <li>
        <svg class="gantt" width="26" height="18" aria-hidden="true">
          ${shapes.map(({ style, path }) => html`<path class=${style} d=${path} />`)}
        </svg>
        ${name}
      </li>
    `)}
  </ul>
`;

/** The hatching that chart.css refers to. */
const Patterns = () => html`
  <svg class="patterns" aria-hidden="true">
    <defs>
      <pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse">
        <path fill="#fff" d="M0 0h5v5H0z" /><path stroke="#3c4650" d="M-1 1l2-2M0 5l5-5M4 6l2-2" />
      </pattern>
      <pattern id="dots" width="4" height="4" patternUnits="userSpaceOnUse">
        <path fill="#27313b" d="M0 0h4v4H0z" /><path fill="#fff" d="M1 1h1.5v1.5H1z" />
      </pattern>
    </defs>
  </svg>
`;

/**
 * On paper, the time in view is cut into sheets on which every bar can be named.
 * @param {{ chart: Gantt }} props
 */
function Printout({ chart }) {
  const place = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    const gone = new AbortController();
    const legend = () => place.current?.parentElement?.querySelector(".legend") ?? null;
    addEventListener("beforeprint", () => place.current?.replaceChildren(...sheetsOf(chart, legend())), gone);
    addEventListener("afterprint", () => place.current?.replaceChildren(), gone);
    return () => gone.abort();
  }, [chart]);
  return html`<div class="plan-chart-printout" ref=${place} />`;
}

/** @type {(scene: Scene, now: number) => [number, number] | undefined} */
function firstViewOf({ bars, resources, from }, now) {
  const most = Math.max(BARS_AT_FIRST.least, BARS_AT_FIRST.inEachRow * resources.length);
  const last = bars.filter(({ end }) => end > now).at(most);
  if (!last || last.begin <= now) return undefined;
  const begin = Math.max(from, now - (last.begin - now) / 8);
  return [begin, last.end - begin];
}

/** @type {(scene: Scene) => Scene} */
function maintenanceOf(scene) {
  const bars = scene.bars.filter(({ order }) => order < 0);
  const used = new Set(bars.flatMap(({ held }) => held));
  const resources = scene.resources.map((resource, row) => {
    const gauges = resource.gauges.filter(({ kind }) => kind === "age");
    const isShown = used.has(row) || gauges.length > 0 || resource.stops.length > 0;
    return { ...resource, gauges, loads: [], tracks: isShown ? resource.tracks : 0 };
  });
  const isOfProduction = (/** @type {string} */ style) => /^(run|setup|due|late|load|level|stock)/.test(style);
  const legend = scene.legend?.filter(({ shapes }) => !shapes.some(({ style }) => isOfProduction(style)));
  return { ...scene, bars, resources, legend, orders: [], stocks: [] };
}
