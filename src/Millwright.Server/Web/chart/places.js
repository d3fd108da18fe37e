/** @import { Bar, Scene } from "../scene.js" */

// Spans are flat lists of starts and ends, in the order of time.

/**
 * Why a bar stays where it is; undefined if it can be moved.
 * @type {(scene: Scene, bar: Bar, now: number) => string | undefined}
 */
export function obstacleTo(scene, bar, now) {
  const isService = bar.order < 0 && bar.task === undefined;
  if (bar.begin < now || (!bar.leeway && !isService)) return bar.end <= now ? "It is done." : "It has begun.";
  if (!isService) return undefined;
  const isAlike = (/** @type {Bar} */ other) =>
    other.order < 0 && other.name === bar.name && other.held[0] === bar.held[0];
  const next = scene.bars.find((other) => isAlike(other) && other.task === undefined && other.begin >= now);
  if (next === bar && bar.leeway) return undefined;
  return "Only a resource's next service can be moved. The later ones follow from it.";
}

/**
 * When a bar's run may start on a resource: after what must come first, in working hours, clear of work that is fixed,
 * and in time for its deadline.
 * @type {(scene: Scene, bar: Bar, row: number, now: number) => number[]}
 */
export function startsOn(scene, bar, row, now) {
  const { from = 0, until } = bar.leeway ?? {};
  // On another machine it may get another crew, so there only the machine's hours are known.
  const held = (row === bar.held[0] ? bar.held : [row]).map((at) => scene.resources[at]);
  let open = [Math.max(from, now), until ?? scene.until];
  for (const resource of held) open = without(without(open, scene.closed[resource.closed]), resource.stops);
  if (scene.resources[row].tracks <= 1) {
    const fixed = scene.bars
      .filter((other) => other !== bar && other.held.includes(row) && (other.isPinned || other.begin < now));
    open = without(open, fixed.flatMap(({ begin, end }) => [begin, end]));
  }
  const first = afterWork(open, bar.setup);
  const last = until === undefined ? Infinity : -afterWork(open.toReversed().map((time) => -time), bar.run);
  return without(open, [-Infinity, first, last + 1, Infinity]);
}

/**
 * When some work would end on a resource, with its closed hours.
 * @type {(scene: Scene, id: string, start: number, work: number) => number}
 */
export function endOn(scene, id, start, work) {
  const resource = scene.resources.find((candidate) => candidate.id === id);
  return afterWork(without([start, Infinity], resource ? scene.closed[resource.closed] : []), work);
}

/**
 * The time within some spans that is nearest to a time. With a direction, the nearest on that side if there is one.
 * @type {(spans: number[], time: number, direction?: number) => number}
 */
export function nearestIn(spans, time, direction = 0) {
  let at = 0;
  while (at < spans.length && spans[at + 1] <= time) at += 2;
  if (at === spans.length) return spans[at - 1] - 1;
  if (spans[at] <= time || at === 0) return Math.max(time, spans[at]);
  const before = spans[at - 1] - 1;
  const goesOn = direction === 0 ? spans[at] - time <= time - before : direction > 0;
  return goesOn ? spans[at] : before;
}

/** @type {(spans: number[], gaps: number[]) => number[]} */
function without(spans, gaps) {
  const left = [];
  let gap = 0;
  for (let at = 0; at < spans.length; at += 2) {
    let from = spans[at];
    for (; gap < gaps.length && gaps[gap] < spans[at + 1]; gap += 2) {
      if (gaps[gap] > from) left.push(from, gaps[gap]);
      from = Math.max(from, gaps[gap + 1]);
      if (from > spans[at + 1]) break;
    }
    if (from < spans[at + 1]) left.push(from, spans[at + 1]);
  }
  return left;
}

/** @type {(spans: number[], work: number) => number} When so much of the spans has passed. */
function afterWork(spans, work) {
  let left = work;
  for (let at = 0; at < spans.length; at += 2) {
    if (spans[at] + left <= spans[at + 1]) return spans[at] + left;
    left -= spans[at + 1] - spans[at];
  }
  return Infinity;
}
