import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "./html.js";
import { Icon } from "./icons.js";
import { changesMade, messageOf } from "./requests.js";
import { route } from "./routes.js";
import { Store, useStore } from "./store.js";

/** @typedef {{ text: string, tone?: "good" | "bad", undo?: () => unknown, link?: { title: string, href: string } }} Notice */

const BRIEF_MS = 6000;
const LONG_MS = 20_000;
const MOST_SHOWN = 3;

const notices = new Store(/** @type {Notice[]} */ ([]));

/** @param {Notice} notice */
const dismiss = (notice) => notices.set(notices.value.filter((other) => other !== notice));

// An error is out of date once something has succeeded, or the user has gone elsewhere.
const dismissErrors = () => notices.set(notices.value.filter(({ tone }) => tone !== "bad"));
changesMade.listen(dismissErrors);
route.listen(dismissErrors);

/**
 * Says for a while that something has been done.
 * @type {(text: string, options?: Omit<Notice, "text">) => void}
 */
export function notify(text, options = {}) {
  const notice = { text, ...options };
  notices.set([...notices.value.filter((other) => other.text !== text), notice].slice(-MOST_SHOWN));
  const expire = () => (document.querySelector(".notices:hover, .notices:focus-within") ? setTimeout(expire, BRIEF_MS) : dismiss(notice));
  setTimeout(expire, notice.undo || notice.link || notice.tone === "bad" ? LONG_MS : BRIEF_MS);
}

/** @param {unknown} error */
export const notifyError = (error) => notify(messageOf(error), { tone: "bad" });

/** @param {Notice} notice */
async function undo(notice) {
  dismiss(notice);
  try {
    await notice.undo?.();
  } catch (error) {
    notify(`That was not undone. ${messageOf(error)}`, { tone: "bad", undo: notice.undo });
  }
}

export function Notices() {
  const shown = useStore(notices);
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  // Opened anew, it lies above a dialog that was opened since.
  useLayoutEffect(() => {
    if (document.querySelector("dialog[open]")) box.current?.togglePopover(false);
    box.current?.togglePopover(true);
  }, [shown]);
  return html`
    <section class="notices" popover="manual" aria-label="Notices" aria-live="polite" ref=${box}>
      ${shown.map((notice) => html`
        <div class="notice ${notice.tone ?? "good"}" key=${notice.text}>
          <${Icon} name=${notice.tone === "bad" ? "warning" : "check"} />
          <p>${notice.text}</p>
          ${notice.link && html`<a href=${notice.link.href} onClick=${() => dismiss(notice)}>${notice.link.title}</a>`}
          ${notice.undo && html`<button type="button" onClick=${() => undo(notice)}>Undo</button>`}
          <button type="button" aria-label="Dismiss" onClick=${() => dismiss(notice)}><${Icon} name="close" /></button>
        </div>
      `)}
    </section>
  `;
}
