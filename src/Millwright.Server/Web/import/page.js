import { html, Page } from "../shell/ui.js";

export default function ImportPage() {
  return html`<${Page} title="Import" />`;
}
