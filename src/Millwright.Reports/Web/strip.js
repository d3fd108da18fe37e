/** @import { Gantt } from "./gantt.js" */
import { element } from "./controls.js";
import { Painter, shape } from "./paint.js";

// A strip is so many views long. It reaches furthest in the direction in which the chart is moving.
const STRIP = { viewsAhead: 3, viewsBehind: 0.25 };

// The rows' names end this far in front of the time, and the chart goes on this far behind it.
const STRIP_EDGES = { left: 7, right: 12 };

/** A picture of more time than is in view. It slides over a crowded chart while that pans, which takes no painting. */
export class Strip {
  picture = shape("svg", { class: "gantt", "aria-hidden": "true" });
  cover = element("div", { className: "strip" }, this.picture);
  from = 0;
  to = 0;

  /** @param {Gantt} chart */
  constructor(chart) {
    this.chart = chart;
  }

  /** @param {boolean} isForward */
  slide(isForward) {
    const { chart } = this;
    const slack = (chart.to - chart.from) / chart.width;
    if (!this.cover.isConnected || chart.from < this.from - slack || chart.to > this.to + slack) this.paint(isForward);
    const shift = Math.round(chart.x(this.from) - chart.left) - (chart.left - STRIP_EDGES.left);
    this.picture.style.transform = `translateX(${shift}px)`;
  }

  remove() {
    this.cover.remove();
  }

  /** @param {boolean} isForward */
  paint(isForward) {
    const { chart } = this;
    const span = chart.to - chart.from;
    this.from = Math.max(chart.whole.from, chart.from - span * (isForward ? STRIP.viewsBehind : STRIP.viewsAhead));
    this.to = Math.min(chart.whole.until, chart.to + span * (isForward ? STRIP.viewsAhead : STRIP.viewsBehind));
    const width = (chart.width * (this.to - this.from)) / span;
    const wider = Object.assign(Object.create(chart), { from: this.from, to: this.to, width });
    const { scrollTop, clientHeight } = chart.window;
    this.picture.setAttribute("width", String(chart.left + width + STRIP_EDGES.right));
    this.picture.setAttribute("height", String(clientHeight));
    this.picture.replaceChildren(...new Painter(wider, scrollTop, clientHeight).paint());
    this.cover.style.top = `${scrollTop}px`;
    this.cover.style.left = `${chart.left - STRIP_EDGES.left}px`;
    chart.sheet.append(this.cover);
  }
}
