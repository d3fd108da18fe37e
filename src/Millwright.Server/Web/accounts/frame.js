import { html, Page, Tabs, useVisitor } from "../shell/ui.js";

const VIEWS = [
  { name: "accounts", title: "Accounts" },
  { name: "keys", title: "Keys for programs" },
  { name: "record", title: "Record of changes" },
];

/**
 * The heading and the tabs that the three views share.
 * @param {{ name: string, about: string, actions?: unknown, children: unknown }} props
 */
export function AdministrationPage({ name, about, actions, children }) {
  const tabs = VIEWS.map((view) => ({ title: view.title, href: `#/${view.name}`, current: view.name === name }));
  return html`
    <${Page} title=${tabs.find(({ current }) => current)?.title} about=${about} actions=${actions}
      class="accounts-page">
      ${useVisitor().can("administrator") && html`<${Tabs} label="Administration" tabs=${tabs} />`}
      ${children}
    <//>
  `;
}
