import { html, Page } from "../shell/ui.js";

export default function PlantsPage() {
  return html`<${Page} title="Plants" />`;
}
