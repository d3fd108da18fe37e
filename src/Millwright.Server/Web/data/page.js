import { html, Page } from "../shell/ui.js";

export default function DataPage() {
  return html`<${Page} title="Data" />`;
}
