/** @import { Choices, Preview, Tray } from "./tray.js" */
import { Card, CheckField, html, SelectField, TimeField, usePlant } from "../shell/ui.js";

const DATE_ORDERS =
  [{ value: "DMY", title: "Day first: 31/12/2027" }, { value: "MDY", title: "Month first: 12/31/2027" }];
const DECIMAL_MARKS = [{ value: "point", title: "Point: 1,500.25" }, { value: "comma", title: "Comma: 1.500,25" }];
const ENCODINGS = [
  { value: "windows-1252", title: "Western European" },
  { value: "windows-1250", title: "Central European" },
  { value: "windows-1251", title: "Cyrillic" },
  { value: "windows-1254", title: "Turkish" },
  { value: "shift_jis", title: "Japanese" },
  { value: "gb18030", title: "Chinese, simplified" },
  { value: "big5", title: "Chinese, traditional" },
  { value: "euc-kr", title: "Korean" },
];

/**
 * What the files do not say themselves. Only what bears on these files is offered.
 * @param {{ tray: Tray, preview: Preview }} props
 */
export function Options({ tray, preview }) {
  const plant = usePlant();
  const has = (/** @type {string} */ role) => preview.files.some((file) => file.role === role);
  const setting = (/** @type {string} */ name) => ({
    value: tray.choices.settings[name] ?? "",
    onChange: (/** @type {string} */ value) => {
      const settings = Object.entries({ ...tray.choices.settings, [name]: value }).filter(([, text]) => text !== "");
      tray.choose({ settings: Object.fromEntries(settings) });
    },
  });
  const flag = (/** @type {keyof Choices} */ name) => ({
    value: tray.choices[name] === true,
    onChange: (/** @type {boolean} */ isOn) => tray.choose({ [name]: isOn }),
  });
  const date = (/** @type {string} */ text) => {
    tray.asOf = text;
    tray.look();
  };
  const asksTime = preview.hasPast && plant.nowFollows === "events"
    && (has("orders") || preview.ordersWait || tray.asOf !== "");
  return html`
    <${Card} title="Options">
      <div class="fields">
        ${asksTime && html`
          <${TimeField} label="The export is of" hint="The plant's now moves to this time." value=${tray.asOf}
            onChange=${date} />
        `}
        ${!preview.hasPast && html`
          <${TimeField} label="The plan starts" type="datetime-local"
            hint="If empty, as the workbook or the plant says." ...${setting("start")} />
        `}
        <${SelectField} label="Dates" placeholder="Automatic" options=${DATE_ORDERS} ...${setting("date order")} />
        <${SelectField} label="Decimal mark" placeholder="Automatic" options=${DECIMAL_MARKS}
          ...${setting("decimal mark")} />
        <${SelectField} label="Letters in CSV files" placeholder="Automatic" options=${ENCODINGS}
          ...${setting("encoding")} />
      </div>
      ${preview.hasPast && has("orders") && html`
        <${CheckField} label="The quantities are whole ones" hint="Otherwise they are what is still to make."
          ...${flag("wholeQuantities")} />
      `}
      ${(has("workbook") || has("problem")) && !has("orders") && html`
        <${CheckField} label="Leave the orders as they are" hint="Only the workbook's other tables are read."
          ...${flag("keepsOrders")} />
      `}
      ${has("workbook") && html`
        <${CheckField} label="Empty the tables that the workbook lacks" hint="Otherwise they stay as they are."
          ...${flag("startsAfresh")} />
      `}
    <//>
  `;
}
