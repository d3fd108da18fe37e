const ELLIPSIS = "…";

/**
 * Cuts names to about so many letters, and keeps in each the part that tells it from the others.
 * @param {Iterable<string>} names
 * @param {number} most
 * @returns {Map<string, string>}
 */
export function shorten(names, most) {
  const sorted = [...new Set(names)].sort();
  // Among sorted names, a neighbour shares the longest beginning.
  const cuts = sorted.map((name, at) => {
    const shared = [sorted[at - 1], sorted[at + 1]].map((other) => sharedLength(name, other ?? ""));
    return cutAround(name, Math.max(...shared), most);
  });
  const uses = new Map();
  for (const cut of cuts) uses.set(cut, (uses.get(cut) ?? 0) + 1);
  // Names that differ in several places may still read alike. Those are numbered.
  return new Map(sorted.map((name, at) => [name, uses.get(cuts[at]) > 1 ? `${cuts[at]} (${at + 1})` : cuts[at]]));
}

/** @type {(a: string, b: string) => number} */
function sharedLength(a, b) {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** @type {(name: string, telling: number, most: number) => string} */
function cutAround(name, telling, most) {
  if (name.length <= most) return name;
  const head = Math.floor((most - 1) / 2);
  const tail = most - 1 - head;
  if (telling < head || telling >= name.length - tail) return name.slice(0, head) + ELLIPSIS + name.slice(-tail);
  if (telling < most - 1) return name.slice(0, most - 1) + ELLIPSIS;
  const from = telling - Math.floor(tail / 2);
  return name.slice(0, head) + ELLIPSIS + name.slice(from, from + tail - 1) + ELLIPSIS;
}
