/** @import { Topic } from "../plans/topics.js" */
import { Topics, TopicTable } from "../plans/topics.js";
import { Button, Card, CheckField, Figures, Form, FormDialog, get, html, Loaded, LookupField } from "../shell/ui.js";
import { NumberField, SelectField, TextField, TimeField, useFields, useKept, useLoad } from "../shell/ui.js";
import { usePlant, useState } from "../shell/ui.js";
import { enterEvent } from "../today/events.js";
import { tryOut } from "./actions.js";

/** @typedef {{ like: string, promise: any, topics: Topic[] }} Answer */

const DATES = [
  { name: "earliest", title: "Earliest", note: "No other order suffers" },
  { name: "safe", title: "90 % safe", note: "Nine replays in ten keep it" },
  { name: "rushed", title: "Rushed", note: "Other orders give way" },
];

const USUAL_NOISE_PERCENT = 10;

/** When a new order could be delivered, by the published plan. */
export function Promises() {
  const plant = usePlant();
  const overview = useLoad(plant.api(`/plans/${plant.published}/overview`), { live: false });
  const blank = { product: "", quantity: null, release: "", noise: USUAL_NOISE_PERCENT };
  const { values, bind } = useFields(blank, `enquiry ${plant.id}`);
  const [answer, setAnswer] =
    useKept(`promise ${plant.id} ${plant.published}`, /** @type {Answer | undefined} */ (undefined));
  /** @type {string[]} */
  const products = overview.data?.products ?? [];
  /** @type {string[]} */
  const orders = overview.data?.orders.map((/** @type {{ job: string }} */ { job }) => job) ?? [];

  const ask = async () => {
    const { quantity, release, noise } = values;
    const like = values.product.trim();
    const model = orders.includes(like) && !products.includes(like) ? { like } : { product: like };
    setAnswer(undefined);
    const enquiry = { ...model, quantity, release, noise: noise / 100 };
    setAnswer({ like, ...(await get(plant.api(`/plans/${plant.published}/promise`, enquiry))) });
  };
  return html`
    <${Card} title="When could we deliver?" about="The order is fitted into the published plan. Nothing is stored.">
      <${Loaded} from=${overview}>
        ${() => html`
          <${Form} submit="Find a date" onSubmit=${ask}>
            <div class="fields">
              <${LookupField} label="Product" required hint="Or an order to copy."
                options=${[...new Set([...products, ...orders])]} ...${bind("product")} />
              <${NumberField} label="Quantity" min="0" ...${bind("quantity")} />
              <${TimeField} label="Not before" hint="If material must be bought first." ...${bind("release")} />
              <${NumberField} label="Run times vary by, in %" min="0" max="100" hint="For the safe date."
                ...${bind("noise")} />
            </div>
          <//>
        `}
      <//>
    <//>
    ${answer && html`<${Dates} answer=${answer} onTaken=${() => setAnswer(undefined)} />`}
  `;
}

/** @param {{ answer: Answer, onTaken: () => void }} props */
function Dates({ answer, onTaken }) {
  const { words } = usePlant();
  const [isTaking, setTaking] = useState(false);
  const found = DATES.filter(({ name }) => answer.promise[name]).map((date) => ({
    ...date,
    time: answer.promise[date.name].completion,
    value: words.until(answer.promise[date.name].completion),
  }));
  const [meanings, ...others] = answer.topics;
  const take = html`<${Button} needs="planner" icon="plus" onClick=${() => setTaking(true)}>Take the order…<//>`;
  return html`
    <${Figures} figures=${found} />
    <${Card} flush title="What the dates mean" about=${meanings.text} actions=${found.length > 0 && take}>
      <${TopicTable} topic=${meanings} />
    <//>
    <${Topics} topics=${others} />
    ${isTaking && html`
      <${TakeDialog} answer=${answer} dates=${found} onTaken=${onTaken} onClose=${() => setTaking(false)} />
    `}
  `;
}

/**
 * @param {{ answer: Answer, dates: { title: string, value: string, time: number }[], onTaken: () => void,
 *   onClose: () => void }} props
 */
function TakeDialog({ answer: { like, promise }, dates, onTaken, onClose }) {
  const plant = usePlant();
  const { values, bind } = useFields({ job: "", due: "0", isTrial: false });
  const take = async () => {
    const job = values.job.trim();
    const due = dates[Number(values.due)].time;
    const event = { kind: "add", job, like, quantity: promise.quantity, release: promise.release, due };
    if (values.isTrial) return tryOut(plant, `Take order ${job}`, [event]);
    await enterEvent(plant, event);
    return onTaken();
  };
  const options = dates.map(({ title, value }, at) => ({ value: `${at}`, title: `${title}: ${value}` }));
  return html`
    <${FormDialog} title="Take the order" submit="Add the order" onSubmit=${take} onClose=${onClose}>
      <${TextField} label="Order" required hint="Its number or name." ...${bind("job")} />
      <${SelectField} label="Due" options=${options} ...${bind("due")} />
      <${CheckField} label="Only try it in a what-if" hint="Otherwise it is pending, and the next plan has it."
        ...${bind("isTrial")} />
    <//>
  `;
}
