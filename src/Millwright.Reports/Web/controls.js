/** @import { Bar } from "./scene.js" */
/** @import { Gantt } from "./gantt.js" */
import { ROW } from "./scene.js";
import { describeBar, describePlace } from "./tips.js";

const LEAST_DRAG = 4;
const LEAST_GRIP = 8;

/**
 * An element with children, of which strings are text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {Gantt} chart */
export function toolbar(chart) {
  /** @type {(label: string, onclick: () => void, ariaLabel?: string) => HTMLButtonElement} */
  const button = (label, onclick, ariaLabel) => element("button", { type: "button", onclick, ariaLabel }, label);
  const views = ["By resource", "By order"].map((label, at) => button(label, () => choose(at)));
  const choose = (/** @type {number} */ chosen) => {
    views.forEach((view, at) => (view.ariaPressed = String(at === chosen)));
    chart.arrange(chosen === 1);
  };
  choose(0);
  for (const view of views) view.hidden = chart.scene.orders.length === 0;
  chart.finder.oninput = () => chart.search(chart.finder.value);
  chart.finder.onkeydown = (event) => {
    if (event.key === "Enter") chart.step(event.shiftKey ? -1 : 1);
  };
  const zooms = [
    button("+", () => chart.zoom(0.6), "Zoom in"),
    button("−", () => chart.zoom(1 / 0.6), "Zoom out"),
    button("Fit", () => chart.fit()),
    chart.toNow,
  ];
  return element("div", { className: "tools" }, ...views, ...zooms, gaugeSwitch(chart), chart.finder, chart.status);
}

/** @param {Gantt} chart */
function gaugeSwitch(chart) {
  const box = element("input", { type: "checkbox", checked: chart.showsGauges });
  box.onchange = () => {
    chart.showsGauges = box.checked;
    chart.arrange(chart.byOrder);
  };
  const hasGauges = chart.scene.stocks.length > 0 || chart.scene.resources.some(({ gauges }) => gauges.length > 0);
  return element("label", { className: "switch", hidden: !hasGauges }, box, "Ages and levels");
}

/** @param {Gantt} chart */
export function listenToKeys(chart) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => chart.pan(-0.15 * chart.width),
    ArrowRight: () => chart.pan(0.15 * chart.width),
    ArrowUp: () => chart.window.scrollBy(0, -3 * ROW),
    ArrowDown: () => chart.window.scrollBy(0, 3 * ROW),
    "+": () => chart.zoom(0.6),
    "=": () => chart.zoom(0.6),
    "-": () => chart.zoom(1 / 0.6),
    0: () => chart.fit(),
    n: () => chart.step(1),
    p: () => chart.step(-1),
    Escape: () => chart.select(undefined),
    "/": () => chart.finder.focus(),
  };
  chart.window.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (chart.mover?.takes(event)) return event.preventDefault();
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  };
}

/** @param {Gantt} chart */
export function listenToPointer(chart) {
  const { window: area, svg } = chart;
  /** @type {{ x: number, y: number, hit: ReturnType<Gantt["hit"]>, does?: "pan" | "move" } | undefined} */
  let drag;
  // A finger, or a pointer among slivers, most likely wants to pan. There a bar must be selected before it moves.
  /** @type {(bar: Bar, event: PointerEvent) => boolean} */
  const grips = (bar, event) =>
    bar === chart.current || (event.pointerType === "mouse" && chart.x(bar.end) - chart.x(bar.begin) >= LEAST_GRIP);
  svg.onpointerdown = (event) => {
    if (event.button !== 0) return;
    chart.mover?.cancel();
    drag = { x: event.clientX, y: event.clientY, hit: chart.hit(event) };
    svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = (event) => {
    const { row, bar, time, slack } = chart.hit(event);
    if (!drag) {
      chart.showTip(bar ? describeBar(chart, bar) : row ? describePlace(chart, row, time, slack) : "", event.clientX, event.clientY);
      return;
    }
    if (!drag.does && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > LEAST_DRAG) {
      const held = drag.hit.bar;
      drag.does = held && grips(held, event) && chart.mover?.lift(held) ? "move" : "pan";
    }
    if (drag.does === "move") {
      // A bar also stands in the rows of its tools, and moving it along such a row changes no machine.
      const isAlongTool = row === drag.hit.row && row?.resource !== chart.scene.resources[drag.hit.bar?.held[0] ?? -1];
      chart.showTip(chart.mover?.aim(isAlongTool ? undefined : row, time - drag.hit.time) ?? "", event.clientX, event.clientY);
    } else if (drag.does === "pan") {
      chart.pan(drag.x - event.clientX);
      area.scrollTop += drag.y - event.clientY;
      drag.x = event.clientX;
      drag.y = event.clientY;
    }
  };
  svg.onpointerup = () => {
    if (drag?.does === "move") chart.mover?.drop();
    else if (drag && !drag.does) click(chart, drag.hit);
    drag = undefined;
  };
  svg.onpointercancel = () => {
    chart.mover?.cancel();
    drag = undefined;
  };
  svg.onpointerleave = () => chart.showTip("", 0, 0);
  svg.addEventListener(
    "wheel",
    (event) => {
      if (event.ctrlKey || event.metaKey) chart.zoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 200))), chart.hit(event).time);
      else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) chart.pan(event.deltaX || event.deltaY);
      else return;
      event.preventDefault();
    },
    { passive: false },
  );
}

/** @type {(chart: Gantt, hit: ReturnType<Gantt["hit"]>) => void} */
function click(chart, { bar, row, time }) {
  const isOnName = time < chart.from;
  chart.select(bar ?? (row?.order === undefined ? undefined : row.marks[0].bar), isOnName ? row?.resource : undefined);
}
