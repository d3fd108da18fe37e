/** @import { Gantt } from "../gantt.js" */

/** Charts that show the same stretch of time, since two scales would mislead the eye. */
export class Twins {
  /** @type {Set<Gantt>} */
  #charts = new Set();
  #isFollowing = false;

  /**
   * @param {Gantt} chart
   * @returns {() => void} Lets it leave.
   */
  join(chart) {
    this.#charts.add(chart);
    const alike = this.#alike(chart);
    const [first] = alike;
    const wasWhole = first.to - first.from >= first.whole.until - first.whole.from;
    const from = Math.min(...alike.map(({ scene }) => scene.from));
    const until = Math.max(...alike.map(({ scene }) => scene.until));
    for (const twin of alike) twin.extent = { from, until };
    chart.onView = () => this.#follow(chart);
    first.view(first.from, wasWhole ? Infinity : first.to - first.from);
    return () => void this.#charts.delete(chart);
  }

  /** @param {Gantt} chart Plans that count their time differently have no common scale. */
  #alike({ scene }) {
    return [...this.#charts]
      .filter((other) => other.scene.unit === scene.unit && other.scene.clock?.zero === scene.clock?.zero);
  }

  /** @param {Gantt} leader */
  #follow(leader) {
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    for (const twin of this.#alike(leader)) twin.view(leader.from, leader.to - leader.from);
    this.#isFollowing = false;
  }
}
