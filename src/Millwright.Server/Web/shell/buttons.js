/** @import { Role } from "./context.js" */
/** @import { Children } from "./html.js" */
import { useId, useRef, useState } from "preact/hooks";
import { useVisitor } from "./context.js";
import { classes, html } from "./html.js";
import { Icon } from "./icons.js";
import { notifyError } from "./notices.js";

/**
 * @typedef {object} ButtonProps
 * @property {"primary" | "danger" | "quiet" | "link"} [kind]
 * @property {boolean} [small]
 * @property {string} [icon]
 * @property {string} [label] The name of a button that shows only an icon, or whose words are the same in each row.
 * @property {string} [href] Makes it a link.
 * @property {Role} [needs] Hides it from those without the role.
 * @property {boolean} [busy]
 * @property {(event: Event) => unknown} [onClick] While its promise is open the button rests, and a failure is told.
 * @property {Children} [children]
 */

const MENU_GAP = 4;
const SCREEN_MARGIN = 8;

/** @param {ButtonProps & Record<string, any>} props */
export function Button({ kind, small, icon, label, href, needs, busy, onClick, children, class: more, ...rest }) {
  const [isWorking, setWorking] = useState(false);
  const visitor = useVisitor();
  if (needs && !visitor.can(needs)) return null;

  const isBusy = busy || isWorking;
  const look = classes("button", kind, small && "small", !children && "bare", isBusy && "busy", more);
  const content = html`${icon && html`<${Icon} name=${icon} />`}${children}`;
  const names = { "aria-label": label, title: children ? undefined : label };
  if (href) return html`<a class=${look} href=${href} onClick=${onClick} ...${names} ...${rest}>${content}</a>`;

  const press = async (/** @type {Event} */ event) => {
    if (isBusy) return event.preventDefault();
    try {
      const work = onClick?.(event);
      setWorking(work instanceof Promise);
      await work;
    } catch (error) {
      notifyError(error);
    }
    setWorking(false);
  };
  // Not `disabled` while it works, which would drop the keyboard's focus.
  return html`
    <button type="button" class=${look} aria-disabled=${isBusy || undefined} onClick=${press} ...${names} ...${rest}>
      ${content}
    </button>
  `;
}

/**
 * A button that opens a list of buttons and links.
 * @param {{ title?: Children, children: Children } & Omit<ButtonProps, "children"> & Record<string, any>} props
 */
export function Menu({ title, children, icon = title ? undefined : "more", ...button }) {
  const id = useId();
  const list = useRef(/** @type {HTMLElement | null} */ (null));
  const open = (/** @type {Event} */ event) => {
    event.preventDefault();
    if (list.current?.togglePopover()) placeBeside(/** @type {HTMLElement} */ (event.currentTarget), list.current);
  };
  const close = (/** @type {Event} */ { target }) => {
    if (target instanceof Element && target.closest("a, button")) list.current?.togglePopover(false);
  };
  return html`
    <${Button} icon=${icon} popovertarget=${id} onClick=${open} ...${button}>
      ${title && html`<span>${title}</span><${Icon} name="down" />`}
    <//>
    <div class="menu" id=${id} popover="auto" ref=${list} onClickCapture=${close}>${children}</div>
  `;
}

/** @type {(button: HTMLElement, list: HTMLElement) => void} */
function placeBeside(button, list) {
  const box = button.getBoundingClientRect();
  const left = box.left + list.offsetWidth < innerWidth - SCREEN_MARGIN ? box.left : box.right - list.offsetWidth;
  const fitsBelow = box.bottom + list.offsetHeight < innerHeight - SCREEN_MARGIN;
  const top = fitsBelow ? box.bottom + MENU_GAP : box.top - list.offsetHeight - MENU_GAP;
  list.style.left = `${Math.max(SCREEN_MARGIN, left)}px`;
  list.style.top = `${Math.max(SCREEN_MARGIN, top)}px`;
}
