import { html, Page } from "../shell/ui.js";

export default function TodayPage() {
  return html`<${Page} title="Today" />`;
}
