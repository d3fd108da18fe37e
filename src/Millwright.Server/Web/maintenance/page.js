import { html, Page } from "../shell/ui.js";

export default function MaintenancePage() {
  return html`<${Page} title="Maintenance" />`;
}
