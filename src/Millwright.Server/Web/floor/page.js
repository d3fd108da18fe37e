import { html, Page } from "../shell/ui.js";

export default function FloorPage() {
  return html`<${Page} title="Shop floor" />`;
}
