import { Store } from "./store.js";

/**
 * @typedef {{ file?: string, place?: string, cause: string }} Fault
 * @typedef {Record<string, string | number | boolean | null | undefined | (string | number)[]>} Query
 * @typedef {object} Options
 * @property {AbortSignal} [signal]
 * @property {(share: number) => void} [onProgress] Hears how much of the body has been sent, from 0 to 1.
 * @property {boolean} [signIn] False where a 401 is an answer, such as to a wrong password.
 * @property {boolean} [changes] False for a POST that only asks, so that nothing is loaded again after it.
 * @typedef {{ status: number, text: string }} Answer The status is 0 if the server was not reached.
 */

export const API = "/api/v1";

const RETRY_PAUSES_MS = [400, 1500];
const UNREACHED = [0, 502, 503, 504];

/** Counts the changes that this tab has made. */
export const changesMade = new Store(0);

/** What the application does when a sign-in has ended, and when something is forbidden. */
export const access = { signIn: async () => {}, onForbidden: () => {} };

/** @type {Map<string, Promise<any>>} Changes under way, which a double click joins. */
const underWay = new Map();

/** @type {Map<string, string>} The keys of changes that may or may not have been made, for the next try. */
const unsettled = new Map();

/** A request that has failed, in words for the user. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} [status]
   * @param {any} [details] The server's problem details.
   */
  constructor(message, status = 400, details = {}) {
    super(message);
    this.status = status;
    this.details = details;
    /** @type {Fault[]} */
    this.faults = details.faults ?? [];
  }

  /** Whether the same request may well succeed later. */
  get isPassing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

/**
 * Begins with a capital and ends with a full stop.
 * @param {string} text
 */
export const sentence = (text) => text.replace(/^\p{Ll}/u, (first) => first.toUpperCase()).replace(/[^.?!]$/, "$&.");

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * A path with those parameters that have a value.
 * @type {(path: string, query?: Query) => string}
 */
export function withQuery(path, query = {}) {
  const pairs = Object.entries(query)
    .flatMap(([name, given]) => [given ?? ""].flat().map((value) => [name, String(value)]))
    .filter(([, value]) => value !== "");
  return pairs.length === 0 ? path : `${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams(pairs)}`;
}

/** @type {(path: string, options?: Options) => Promise<any>} */
export const get = async (path, options) => parse(await getText(path, options));

/** @type {(path: string, options?: Options) => Promise<string>} */
export const getText = async (path, options = {}) => accepted(await exchange("GET", path, undefined, {}, options));

/** @type {(path: string, body?: object, options?: Options) => Promise<any>} */
export const post = (path, body, options) => send("POST", path, body, options);

/** @type {(path: string, body?: object, options?: Options) => Promise<any>} */
export const put = (path, body, options) => send("PUT", path, body, options);

/** @type {(path: string, body?: object, options?: Options) => Promise<any>} */
export const patch = (path, body, options) => send("PATCH", path, body, options);

/** @type {(path: string, body?: object, options?: Options) => Promise<any>} */
export const remove = (path, body, options) => send("DELETE", path, body, options);

/**
 * A copy of a chosen file in memory. A browser refuses to send a file that has been saved again since it was chosen,
 * and reports that like a server that is down.
 * @param {File} file
 */
export async function snapshot(file) {
  try {
    return new File([await file.arrayBuffer()], file.name, { type: file.type, lastModified: file.lastModified });
  } catch {
    throw new Refusal(`${file.name} has changed or moved since you chose it. Choose it again.`);
  }
}

/** @param {string} text */
export function parse(text) {
  try {
    return text === "" ? undefined : JSON.parse(text);
  } catch {
    throw new Refusal("The server's answer cannot be read.", 502);
  }
}

/** @type {(method: string, path: string, body?: object, options?: Options) => Promise<any>} */
function send(method, path, body, options = {}) {
  const content = body instanceof FormData ? body : JSON.stringify(body);
  const identity = `${method} ${path} ${content instanceof FormData ? describe(content) : content}`;
  const change =
    underWay.get(identity) ?? sendOnce(method, path, content, identity, options).finally(() => underWay.delete(identity));
  underWay.set(identity, change);
  return change;
}

/**
 * Every try carries the same key, so the server makes the change once however often it hears of it.
 * @type {(method: string, path: string, content: FormData | string, identity: string, options: Options) => Promise<any>}
 */
async function sendOnce(method, path, content, identity, options) {
  const body = content instanceof FormData ? await inMemory(content) : content;
  const key = unsettled.get(identity) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  const attempt = () => exchange(method, path, body, { "Idempotency-Key": key }, options);
  unsettled.set(identity, key);
  let answer = await attempt();
  for (const pause of RETRY_PAUSES_MS) {
    if (!UNREACHED.includes(answer.status)) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    answer = await attempt();
  }
  if (!UNREACHED.includes(answer.status)) unsettled.delete(identity);
  // A clash shows that what the page holds is out of date.
  if (options.changes !== false && (answer.status === 409 || isSuccess(answer))) changesMade.set(changesMade.value + 1);
  return parse(accepted(answer));
}

/** @param {FormData} form */
const describe = (form) =>
  JSON.stringify([...form].map(([name, part]) => [name, part instanceof File ? [part.name, part.size, part.lastModified] : part]));

/** @param {FormData} form */
async function inMemory(form) {
  const copy = new FormData();
  for (const [name, part] of form) copy.append(name, part instanceof File ? await snapshot(part) : part);
  return copy;
}

/**
 * Waits for a new sign-in where the old one has ended, so that the caller loses nothing.
 * @type {typeof transmit}
 */
async function exchange(method, path, body, headers, options) {
  for (;;) {
    const answer = await transmit(method, path, body, headers, options);
    if (answer.status === 403) access.onForbidden();
    if (answer.status !== 401 || options.signIn === false) return answer;
    await access.signIn();
  }
}

/**
 * Not fetch, which cannot tell how far an upload has come.
 * @param {string} method
 * @param {string} path
 * @param {FormData | string | undefined} body
 * @param {Record<string, string>} headers
 * @param {Options} options
 * @returns {Promise<Answer>}
 */
function transmit(method, path, body, headers, { signal, onProgress }) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(method, path);
    request.setRequestHeader("X-Millwright-Page", /(?:^|; )millwright-page=([^;]+)/.exec(document.cookie)?.[1] ?? "");
    if (typeof body === "string") request.setRequestHeader("Content-Type", "application/json");
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    if (onProgress) request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onload = () => resolve({ status: request.status, text: request.responseText });
    request.onerror = () => resolve({ status: 0, text: "" });
    request.onabort = () => reject(signal?.reason);
    signal?.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

/** @param {Answer} answer */
const isSuccess = ({ status }) => status >= 200 && status < 300;

/** @param {Answer} answer */
function accepted(answer) {
  if (isSuccess(answer)) return answer.text;
  const details = detailsOf(answer.text);
  throw new Refusal(details.detail ? sentence(details.detail) : wordsFor(answer.status), answer.status, details);
}

/** @param {string} text A proxy may answer with a page of its own, which is not for the user to read. */
function detailsOf(text) {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** @param {number} status */
function wordsFor(status) {
  if (UNREACHED.includes(status)) return "The server does not answer.";
  if (status === 403) return "Your account is not allowed to do this.";
  if (status === 404) return "This does not exist, or not any more.";
  if (status === 413) return "This is larger than the server takes.";
  return `The server could not do this (status ${status}).`;
}
