import { useLayoutEffect, useState } from "preact/hooks";

/**
 * A value that lives outside the pages, and redraws those that use it.
 * @template T
 */
export class Store {
  /** @type {Set<() => void>} */
  #listeners = new Set();

  /** @param {T} value */
  constructor(value) {
    this.value = value;
  }

  /** @param {T} value */
  set(value) {
    this.value = value;
    for (const listener of [...this.#listeners]) listener();
  }

  /**
   * @param {() => void} listener
   * @returns {() => void} Stops the listening.
   */
  listen(listener) {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }
}

/**
 * @template T
 * @param {Store<T>} store
 */
export function useStore(store) {
  const [, redraw] = useState(store.value);
  useLayoutEffect(() => {
    redraw(store.value);
    return store.listen(() => redraw(store.value));
  }, [store]);
  return store.value;
}

/**
 * State that outlasts a reload and a visit to another page, in this tab. Setting it to undefined forgets it.
 * @template T
 * @param {string} key
 * @param {T} initial
 * @returns {[T, (value: T | undefined) => void]}
 */
export function useKept(key, initial) {
  const [kept, setKept] = useState(() => ({ key, value: recall(key) }));
  const value = kept.key === key ? kept.value : recall(key);
  const keep = (/** @type {T | undefined} */ next) => {
    remember(key, next);
    setKept({ key, value: next });
  };
  return [value ?? initial, keep];
}

/** @param {string} key */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @type {(key: string, value: unknown) => void} */
export function remember(key, value) {
  try {
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is full or switched off. The value still lasts as long as the page.
  }
}
