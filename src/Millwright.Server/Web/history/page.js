import { html, Page } from "../shell/ui.js";

export default function HistoryPage() {
  return html`<${Page} title="History" />`;
}
