/** @import { Plant } from "../shell/ui.js" */
import { figure, FormDialog, html, NumberField, TimeField, useFields, usePlant } from "../shell/ui.js";
import { enterEvent } from "../today/events.js";

/** @type {Record<string, { title: string, when: string }>} */
const REPORTS = {
  started: { title: "Started", when: "Started at" },
  progress: { title: "Made so far", when: "Counted at" },
  finished: { title: "Finished", when: "Finished at" },
  breakdown: { title: "Broken down", when: "Down from" },
  repaired: { title: "Running again", when: "Back at" },
};

/** @type {(plant: Plant, machine: string, kind: string, work?: any, more?: object) => Promise<unknown>} */
export function report(plant, machine, kind, work, more) {
  const ofWork = work && { job: work.order, operation: work.operation, lot: work.lot ?? undefined };
  return enterEvent(plant, { kind, resource: machine, ...ofWork, ...more }, { asReport: true });
}

/** @param {{ machine: string, kind: string, work: any, now: any, onClose: () => void }} props */
export function ReportDialog({ machine, kind, work, now, onClose }) {
  const plant = usePlant();
  const { words } = plant;
  const { title, when } = REPORTS[kind];
  const isCounted = kind === "progress" || kind === "finished";
  const usual = words.toInput(now.time);
  const { values, bind } = useFields({ quantity: kind === "finished" ? work.quantity : null, at: usual, until: "" });
  const timeOf = (/** @type {string} */ text) => (text === "" ? undefined : words.hasDates ? text : Number(text));

  // A time that is left alone means the moment of sending, by the server's clock.
  const send = () => report(plant, machine, kind, work, {
    at: values.at === usual ? undefined : timeOf(values.at),
    until: timeOf(values.until),
    quantity: isCounted ? values.quantity : undefined,
  });
  const rest = kind === "finished" && values.quantity !== null ? work.quantity - values.quantity : 0;
  const hint = rest > 0 ? `${figure(rest)} short. The rest will be planned again.`
    : work && `Of ${figure(work.quantity)}.`;
  return html`
    <${FormDialog} title="${title}: ${work?.order ?? machine}" class="floor-form"
      submit="Report" onSubmit=${send} onClose=${onClose}>
      ${isCounted && html`
        <${NumberField} label="Made in all" required min="0" inputmode="decimal" hint=${hint} ...${bind("quantity")} />
      `}
      <${TimeField} label=${when} required ...${bind("at")} />
      ${kind === "breakdown" && html`
        <${TimeField} label="Expected back" hint="Leave it empty if you do not know." ...${bind("until")} />
      `}
    <//>
  `;
}
