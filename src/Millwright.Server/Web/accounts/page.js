import { html, Page } from "../shell/ui.js";

export default function AccountsPage() {
  return html`<${Page} title="Accounts" />`;
}
