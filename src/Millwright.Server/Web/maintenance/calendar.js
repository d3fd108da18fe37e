/** @import { Words } from "../shell/ui.js" */
/** @import { ViewProps } from "./page.js" */
import { Button, Card, classes, Dialog, html, Loaded, setQuery, useLoad, usePlant, useState } from "../shell/ui.js";
import { FitterChoice, WorkTable } from "./work.js";

/** @typedef {{ date: Date, from: number, until: number }} Day The date's UTC fields are the plant's. */

const DAY_MS = 86_400_000;
const DAYS_SHOWN = 28;
const MOST_IN_A_DAY = 4;
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const KINDS = { wear: "Service", task: "Task", periodic: "Periodic stop", late: "Past its due date" };

/** @type {(date: Date, parts: Intl.DateTimeFormatOptions) => string} */
const spell = (date, parts) => date.toLocaleDateString("en-GB", { ...parts, timeZone: "UTC" });

/**
 * Four weeks from a Monday. A day begins at the plant's midnight, so not every day has 24 hours.
 * @type {(words: Words, now: number, turned: number) => Day[]}
 */
function daysOf(words, now, turned) {
  const today = new Date(words.toInput(now).slice(0, 10));
  const monday = today.getTime() + (turned * DAYS_SHOWN - ((today.getUTCDay() + 6) % 7)) * DAY_MS;
  const dateOf = (/** @type {number} */ day) => new Date(monday + day * DAY_MS);
  const midnight = (/** @type {number} */ day) => words.fromInput(dateOf(day).toISOString().slice(0, 16));
  const dayOf = (/** @type {number} */ day) => ({ date: dateOf(day), from: midnight(day), until: midnight(day + 1) });
  return Array.from({ length: DAYS_SHOWN }, (_, day) => dayOf(day));
}

/** @param {ViewProps} props */
export function Calendar({ plan, overview, version, query }) {
  const plant = usePlant();
  const { fitter } = query;
  const turned = Math.trunc(Number(query.turned)) || 0;
  const days = daysOf(plant.words, overview.now, turned);
  const [first, last] = [days[0], days[DAYS_SHOWN - 1]];
  const wanted = { plan: plan.number, fitter, from: first.from, until: last.until };
  const work = useLoad(plant.api("/maintenance/work", wanted), { version });
  const [opened, setOpened] = useState(/** @type {{ day: Day, work: any[] } | undefined} */ (undefined));

  const turnTo = (/** @type {number} */ page) => setQuery({ turned: page || null });
  const long = /** @type {const} */ ({ day: "numeric", month: "long" });
  const title = `${spell(first.date, long)} to ${spell(last.date, { ...long, year: "numeric" })}`;
  const tools = html`
    <${FitterChoice} overview=${overview} fitter=${fitter} />
    <${Button} icon="left" label="Earlier weeks" onClick=${() => turnTo(turned - 1)} />
    <${Button} onClick=${() => turnTo(0)}>Now<//>
    <${Button} icon="right" label="Later weeks" onClick=${() => turnTo(turned + 1)} />
  `;
  return html`
    <${Card} flush title=${title} actions=${tools}>
      <${Loaded} from=${work}>
        ${(/** @type {any} */ { items }) => html`
          <div class="weekdays" aria-hidden="true">${WEEKDAYS.map((name) => html`<span>${name}</span>`)}</div>
          <ol class="days">
            ${days.map((day) => html`<${DayCell} day=${day} all=${items} overview=${overview} onOpen=${setOpened} />`)}
          </ol>
          <p class="row kinds small quiet">
            ${Object.entries(KINDS).map(([kind, name]) => html`<span class="kind-${kind}">${name}</span>`)}
            ${overview.until <= last.until && html`<em>The plan ends on ${plant.words.until(overview.until)}.</em>`}
          </p>
        `}
      <//>
    <//>
    ${opened && html`
      <${Dialog} wide title=${spell(opened.day.date, { weekday: "long", ...long })}
        onClose=${() => setOpened(undefined)}>
        <${WorkTable} plan=${plan} now=${overview.now} work=${opened.work} />
      <//>
    `}
  `;
}

/** @param {{ day: Day, all: any[], overview: any, onOpen: (opened: { day: Day, work: any[] }) => void }} props */
function DayCell({ day, all, overview: { now, until }, onOpen }) {
  const { words } = usePlant();
  // Work that goes on overnight may rest for days, so it stands only where it begins, and today.
  const isToday = day.from <= now && now < day.until;
  const work = all.filter(({ start, end }) => start < day.until && (start >= day.from || (isToday && end > now)));
  const shown = work.length > MOST_IN_A_DAY ? work.slice(0, MOST_IN_A_DAY - 1) : work;
  const isOutside = day.until <= now || day.from >= until;
  return html`
    <li class=${classes(isToday && "is-today", isOutside && "is-outside", work.length === 0 && "is-free")}
      aria-current=${isToday ? "date" : undefined}>
      <p class="date">
        <span class="weekday">${spell(day.date, { weekday: "short" })} </span>
        ${spell(day.date, { day: "numeric", month: "short" })}
      </p>
      ${shown.map((entry) => html`
        <button type="button" class="entry kind-${entry.delay > 0 ? "late" : entry.kind}"
          onClick=${() => onOpen({ day, work: [entry] })}>
          <span class="quiet">${entry.start < day.from ? "goes on" : words.hour(entry.start)}</span>
          ${" "}<strong>${entry.resource}</strong> ${entry.title}${entry.delay > 0 ? ", late" : ""}
          ${entry.end > day.until && html`<span class="quiet">, until ${words.until(entry.end)}</span>`}
        </button>
      `)}
      ${shown.length < work.length && html`
        <${Button} kind="link" small onClick=${() => onOpen({ day, work })}>${work.length - shown.length} more<//>
      `}
    </li>
  `;
}
