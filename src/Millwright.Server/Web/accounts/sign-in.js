import { Store, useStore } from "../shell/store.js";
import { API, Button, CheckField, Dialog, Form, get, html, post, TextField } from "../shell/ui.js";
import { useEffect, useFields, useLayoutEffect, useRef, useState } from "../shell/ui.js";

/**
 * @typedef {{ name: string, kind?: string }} Caller
 * @typedef {{ hasAccounts: boolean, hasToken: boolean }} Ways
 * @typedef {{ before?: Caller, ways: Ways, onDone: (caller: Caller) => void }} Question
 */

/** Here a 401 is an answer, and nothing of the plants changes. */
export const UNGUARDED = { signIn: false, changes: false };

const shown = new Store(/** @type {Question | undefined} */ (undefined));

/** @type {Promise<void> | undefined} The question that is open, which every refused request waits for. */
let asking;

/**
 * Resolves once the visitor has signed in. The dialog lies over the page, which keeps its forms and its address.
 * @param {Caller} [before] Whose sign-in has ended; nobody's when the application has just been opened.
 */
export function signIn(before) {
  asking ??= ask(before).finally(() => (asking = undefined));
  return asking;
}

/** Drops all that this tab holds of the last person's work. */
export function startAfresh() {
  sessionStorage.clear();
  location.reload();
}

export function SignInQuestion() {
  const question = useStore(shown);
  if (!question) return null;
  const look = question.before ? "sign-in" : "sign-in sign-in-first";
  return html`<div class=${look}><${SignInDialog} ...${question} /></div>`;
}

/** @param {Caller} [before] */
async function ask(before) {
  // The refusal may be older than a sign-in that has been made since.
  const [known, ways] = await Promise.all([whoIsSignedIn(), waysIn()]);
  /** @type {Caller} */
  const caller = known ?? (await new Promise((onDone) => shown.set({ before, ways, onDone })));
  shown.set(undefined);
  followLink();
  if (before?.kind !== "account" || caller.name === before.name) return;

  // What one person has begun must not be sent in another's name.
  startAfresh();
  await new Promise(() => {});
}

/** A link to a report or a file has got this page in its stead, and now leads where it should. */
function followLink() {
  if (location.pathname === "/") return;
  const link = location.pathname + location.search + location.hash;
  history.replaceState(null, "", "/");
  if (link.startsWith(`${API}/`)) location.assign(link);
}

/** @returns {Promise<Caller | undefined>} */
const whoIsSignedIn = () => get(`${API}/me`, UNGUARDED).catch(() => undefined);

/** @returns {Promise<Ways>} Both, if the server does not say. */
const waysIn = () => get(`${API}/sign-in`, UNGUARDED).catch(() => ({ hasAccounts: true, hasToken: true }));

/** @param {Question} props */
function SignInDialog({ before, ways: { hasAccounts, hasToken }, onDone }) {
  const [withToken, setWithToken] = useState(hasToken && (!hasAccounts || before?.kind === "token"));
  const knownName = before?.kind === "account" ? before.name : "";
  const { values, bind } = useFields({ name: knownName, password: "", token: "", remember: false });
  const fields = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    // After the dialog has opened, which moves the focus too.
    queueMicrotask(() => [...(fields.current?.querySelectorAll("input") ?? [])].find(({ value }) => !value)?.focus());
  }, [withToken]);
  useEffect(() => {
    // A sign-in in another tab serves this one too.
    const look = () => whoIsSignedIn().then((caller) => caller && onDone(caller));
    addEventListener("focus", look);
    return () => removeEventListener("focus", look);
  }, []);

  const submit = async () => {
    const { name, password, token, remember } = values;
    onDone(await post(`${API}/sign-in`, withToken ? { token, remember } : { name, password, remember }, UNGUARDED));
  };
  const otherWay = hasAccounts && hasToken && html`
    <${Button} kind="link" onClick=${() => setWithToken(!withToken)}>
      ${withToken ? "Use a name and password" : "Use the access token"}
    <//>
  `;
  return html`
    <${Dialog} title=${before ? "Sign in again" : "Sign in to Millwright"}>
      ${before && html`<p class="quiet">${whyAgain(before)}</p>`}
      <div ref=${fields}>
        <${Form} key=${withToken} submit="Sign in" onSubmit=${submit} actions=${otherWay}>
          ${withToken ? html`
            <${TextField} label="Access token" type="password" required ...${bind("token")}
              hint="Whoever has started the server has it." />
          ` : html`
            <${TextField} label="Name" autocomplete="username" autocapitalize="none" required ...${bind("name")} />
            <${TextField} label="Password" type="password" autocomplete="current-password" required
              hint="If you have forgotten it, an administrator can give you a new one." ...${bind("password")} />
          `}
          <${CheckField} label="Stay signed in when the browser is closed" ...${bind("remember")} />
        <//>
      </div>
    <//>
  `;
}

/** @param {Caller} before */
function whyAgain({ kind }) {
  const cause = kind === "local" ? "This server now asks who you are." : "Your sign-in has ended.";
  const others = kind === "account" ? " Anybody else starts afresh." : "";
  return `${cause} Sign in to go on where you were, with all that you have typed.${others}`;
}
