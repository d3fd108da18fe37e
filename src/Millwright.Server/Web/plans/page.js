import { html } from "../shell/ui.js";
import { ComparePage } from "./compare.js";
import { PlanList } from "./list.js";
import { PlanPage } from "./plan.js";

/** @param {import("../shell/ui.js").PageProps} props */
export default function PlansPage({ parts: [part], query }) {
  if (part === undefined)
    return html`<${PlanList} deleted=${query.deleted === "true"} offset=${Number(query.offset) || 0} />`;
  if (part === "compare") return html`<${ComparePage} query=${query} />`;
  return html`<${PlanPage} key=${part} number=${part} query=${query} />`;
}
