import { html, Page } from "../shell/ui.js";

export default function PlansPage() {
  return html`<${Page} title="Plans" />`;
}
