/** @import { Children } from "./html.js" */
import { useContext, useEffect, useId } from "preact/hooks";
import { PlantContext, useWords } from "./context.js";
import { classes, html } from "./html.js";
import { Icon } from "./icons.js";
import { messageOf, Refusal, sentence } from "./requests.js";

/** @typedef {"good" | "warn" | "bad" | "info"} Tone */

/**
 * A page with its heading, which also names the browser's tab.
 * @param {{ title: string, badge?: Children, about?: Children, back?: { title: string, href: string },
 *   actions?: Children, narrow?: boolean, class?: string, children?: Children }} props
 */
export function Page({ title, badge, about, back, actions, narrow, class: more, children }) {
  const plant = useContext(PlantContext);
  useEffect(() => {
    document.title = [title, plant?.name, "Millwright"].filter(Boolean).join(" · ");
  }, [title, plant?.name]);
  return html`
    <div class=${classes("page", narrow && "narrow", more)}>
      <div class="page-head">
        <div>
          ${back && html`<a class="back" href=${back.href}><${Icon} name="left" />${back.title}</a>`}
          <div class="page-title"><h1>${title}</h1>${badge}</div>
          ${about && html`<p class="quiet">${about}</p>`}
        </div>
        ${actions && html`<div class="row">${actions}</div>`}
      </div>
      ${children}
    </div>
  `;
}

/**
 * One subject of a page. A flush card has no padding, for a table or a chart.
 * @param {{ title?: Children, about?: Children, actions?: Children, flush?: boolean, class?: string,
 *   children?: Children }} props
 */
export function Card({ title, about, actions, flush, class: more, children }) {
  return html`
    <section class=${classes("card", flush && "flush", more)}>
      ${(title || actions) && html`
        <div class="card-head">
          <div>${title && html`<h2>${title}</h2>`}${about && html`<p class="quiet">${about}</p>`}</div>
          ${actions && html`<div class="row">${actions}</div>`}
        </div>
      `}
      <div class="card-body">${children}</div>
    </section>
  `;
}

/**
 * Says that there is nothing here yet, and what to do about it.
 * @param {{ icon?: string, title: string, actions?: Children, children?: Children }} props
 */
export const Empty = ({ icon, title, actions, children }) => html`
  <div class="empty">
    ${icon && html`<span class="empty-icon"><${Icon} name=${icon} /></span>`}
    <p class="empty-title">${title}</p>
    ${children && html`<p class="quiet">${children}</p>`}
    ${actions && html`<div class="row">${actions}</div>`}
  </div>
`;

/** @param {{ tone?: Tone, children: Children }} props */
export const Badge = ({ tone, children }) => html`<span class=${classes("badge", tone)}>${children}</span>`;

/** @param {{ tone?: Tone, action?: Children, children: Children }} props */
export function Banner({ tone = "info", action, children }) {
  const icon = { good: "check", info: "info", warn: "warning", bad: "warning" }[tone];
  return html`
    <div class="banner ${tone}" role=${tone === "bad" ? "alert" : "status"}>
      <${Icon} name=${icon} />
      <div class="banner-text">${children}</div>
      ${action && html`<div class="row">${action}</div>`}
    </div>
  `;
}

/**
 * What has gone wrong, with each fault and its place. Without an error it shows nothing.
 * @param {{ error: unknown, action?: Children }} props
 */
export function Trouble({ error, action }) {
  if (!error) return null;
  const faults = error instanceof Refusal ? error.faults : [];
  if (faults.length < 2) return html`<${Banner} tone="bad" action=${action}>${messageOf(error)}<//>`;
  return html`
    <${Banner} tone="bad" action=${action}>
      <strong>${faults.length} things need mending.</strong>
      <ul class="faults" tabindex="0">
        ${faults.map(({ file, place, cause }) => {
          const where = [file, place].filter(Boolean).join(", ");
          return html`<li>${where ? html`<strong>${where}:</strong> ${cause}` : sentence(cause)}</li>`;
        })}
      </ul>
    <//>
  `;
}

/** @param {{ label?: string }} props */
export const Spinner = ({ label = "Loading…" }) => html`<p class="spinner" role="status">${label}</p>`;

/**
 * How far some work has come, from 0 to 1; without a value, only that it goes on.
 * @param {{ label: string, value?: number }} props
 */
export function Progress({ label, value }) {
  const id = useId();
  const share = value === undefined ? {} : { value };
  return html`
    <div class="progress">
      <label for=${id}>${label}</label>
      <progress id=${id} key=${value === undefined} ...${share} />
    </div>
  `;
}

/**
 * A row of key figures.
 * @param {{ figures: ({ title: string, value: Children, note?: Children, tone?: Tone } | false | null)[] }} props
 */
export const Figures = ({ figures }) => html`
  <dl class="figures">
    ${figures.map((figure) => figure && html`
      <div class=${figure.tone}>
        <dt>${figure.title}</dt>
        <dd>${figure.value}</dd>
        ${figure.note && html`<dd class="note">${figure.note}</dd>`}
      </div>
    `)}
  </dl>
`;

/**
 * The views of one page. Each is a link, so that it can be kept and sent.
 * @param {{ label: string, tabs: { title: string, href: string, current: boolean, count?: number }[] }} props
 */
export const Tabs = ({ label, tabs }) => html`
  <nav class="tabs" aria-label=${label}>
    ${tabs.map(({ title, href, current, count }) => html`
      <a href=${href} aria-current=${current ? "page" : undefined}>
        ${title}${count === undefined ? null : html` <span class="count">${count.toLocaleString("en")}</span>`}
      </a>
    `)}
  </nav>
`;

/**
 * When something was stored, in the plant's zone.
 * @param {{ at: string }} props
 */
export function Moment({ at }) {
  const words = useWords();
  return html`<time datetime=${at} title=${words.moment(at)}>${words.ago(at)}</time>`;
}
