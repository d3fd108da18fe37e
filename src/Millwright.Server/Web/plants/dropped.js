/** @type {Map<string, File[]>} Spreadsheets that a new plant was begun with, on their way to its page for importing. */
const waiting = new Map();

/** @type {(plant: string, files: File[]) => void} */
export const handOver = (plant, files) => void waiting.set(plant, files);

/** @param {string} plant Gives its files once. */
export function takeDropped(plant) {
  const files = waiting.get(plant) ?? [];
  waiting.delete(plant);
  return files;
}
