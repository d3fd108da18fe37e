/** @import { Children } from "./html.js" */
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Button } from "./buttons.js";
import { html } from "./html.js";
import { Banner, Spinner, Trouble } from "./parts.js";
import { changesMade, getText, messageOf, parse, Refusal } from "./requests.js";

/**
 * @template T
 * @typedef {{ data: T | undefined, error: unknown, isLoading: boolean, reload: () => Promise<void> }} Load
 */

/**
 * @template T
 * @typedef {object} LoadOptions
 * @property {number | ((data: T) => number)} [every] Milliseconds until it is loaded again; 0 for never.
 * @property {unknown} [version] It is loaded again when this changes, and the old data stays until then.
 * @property {boolean} [live] False not to load again after each change in this tab, and on coming back to the tab.
 */

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 10_000;

/** Keeps the answer to one GET fresh: one request at a time, and another after a failure that may pass. */
class Loader {
  /** @type {any} */
  data;
  /** @type {unknown} */
  error;
  /** @type {string | undefined} */
  #text;
  /** @type {Promise<void> | undefined} */
  #work;
  #isWanted = false;
  #failures = 0;
  #timer = 0;
  #stop = new AbortController();

  /**
   * @param {string} path
   * @param {(data: any) => number} pause
   * @param {() => void} redraw
   */
  constructor(path, pause, redraw) {
    this.path = path;
    this.pause = pause;
    this.redraw = redraw;
  }

  /** An answer that is already on its way may be older than the reason to ask, so another request follows it. */
  reload = () => {
    this.#isWanted = true;
    return (this.#work ??= this.#loadWhileWanted());
  };

  close() {
    this.#stop.abort();
    clearTimeout(this.#timer);
  }

  async #loadWhileWanted() {
    clearTimeout(this.#timer);
    while (this.#isWanted) {
      this.#isWanted = false;
      await this.#load();
    }
    this.#work = undefined;
    const pause = this.#stop.signal.aborted ? 0 : this.#nextPause();
    if (pause > 0) this.#timer = setTimeout(() => this.#wake(), pause);
  }

  #wake() {
    if (document.hidden) this.#timer = setTimeout(() => this.#wake(), FIRST_RETRY_MS);
    else this.reload();
  }

  async #load() {
    try {
      const text = await getText(this.path, { signal: this.#stop.signal });
      this.#failures = 0;
      if (text === this.#text && !this.error) return;
      if (text !== this.#text) this.data = parse(text) ?? null;
      this.#text = text;
      this.error = undefined;
    } catch (error) {
      if (this.#stop.signal.aborted) return;
      this.#failures++;
      this.error = error;
    }
    this.redraw();
  }

  #nextPause() {
    if (isPassing(this.error)) return Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (this.#failures - 1));
    const pause = this.pause(this.data);
    return this.error && pause > 0 ? LONGEST_RETRY_MS : pause;
  }
}

/** @param {unknown} error */
const isPassing = (error) => error instanceof Refusal && error.isPassing;

/**
 * What a GET answers, kept fresh. The data keeps its identity while the answer is the same.
 * @template [T=any]
 * @param {string | null | undefined | false} path Without one, nothing is loaded.
 * @param {LoadOptions<T>} [options]
 * @returns {Load<T>}
 */
export function useLoad(path, { every = 0, version, live = true } = {}) {
  const [, setDrawn] = useState(0);
  const latest = useRef(every);
  latest.current = every;
  const loader = useMemo(() => {
    const pause = (/** @type {T | undefined} */ data) => {
      if (typeof latest.current === "number") return latest.current;
      return data === undefined ? 0 : latest.current(data);
    };
    return path ? new Loader(path, pause, () => setDrawn((count) => count + 1)) : undefined;
  }, [path]);

  useLayoutEffect(() => () => loader?.close(), [loader]);
  useLayoutEffect(() => void loader?.reload(), [loader, version, every === 0]);
  useEffect(() => {
    if (!loader || !live) return undefined;
    const onReturn = () => document.hidden || loader.reload();
    const stopListening = changesMade.listen(loader.reload);
    document.addEventListener("visibilitychange", onReturn);
    return () => {
      stopListening();
      document.removeEventListener("visibilitychange", onReturn);
    };
  }, [loader, live]);

  return {
    data: loader?.data,
    error: loader?.error,
    isLoading: loader !== undefined && loader.data === undefined && !loader.error,
    reload: loader?.reload ?? (async () => {}),
  };
}

/**
 * Draws what has been loaded. Until then it shows a spinner or the error; a later error stands above the old data.
 * @template T
 * @param {{ from: Load<T>, waiting?: string, children: (data: T) => Children }} props
 */
export function Loaded({ from, waiting, children }) {
  const { data, error, reload } = from;
  const retry = html`<${Button} small onClick=${reload}>Try again<//>`;
  if (data === undefined) return error ? html`<${Trouble} error=${error} action=${retry} />` : html`<${Spinner} label=${waiting} />`;
  const outlook = isPassing(error) ? "This may be out of date, and will catch up by itself." : "This may be out of date.";
  return html`
    ${error ? html`<${Banner} tone="warn" action=${retry}>${messageOf(error)} ${outlook}<//>` : null}
    ${children(data)}
  `;
}
