import { API, Button, Card, Empty, figure, go, href, html, Loaded, SelectField, setQuery } from "../shell/ui.js";
import { Table, TextField, useEffect, useLoad, useState, useWords, withQuery } from "../shell/ui.js";
import { AdministrationPage } from "./frame.js";

/**
 * @typedef {{ id: number, time: string, author: string, plant: string | null, deed: string, call: string }} Line
 * @typedef {{ items: Line[], total: number, offset: number }} Lines
 * @typedef {{ id: string, name: string }} PlantName
 * @typedef {Record<string, string | undefined>} Query
 */

const PAGE = 50;
const TYPING_PAUSE_MS = 250;
const FILTERS = ["search", "author", "plant", "from", "to"];

/** @param {{ query: Query }} props */
export function Record({ query }) {
  const lines = useLoad(useSettled(pathOf(query)));
  const loaded = useLoad(`${API}/plants`).data;
  /** @type {PlantName[] | undefined} */
  const plants = loaded?.items ?? loaded;
  const isFiltered = FILTERS.some((name) => query[name]);
  const clear = isFiltered && html`<${Button} onClick=${() => go("#/record")}>Clear the filters<//>`;
  const none = isFiltered
    ? html`<${Empty} icon="search" title="No change matches" />`
    : html`<${Empty} icon="history" title="Nothing has been changed yet" />`;
  return html`
    <${AdministrationPage} name="record" about="Who changed what, the newest first. In your time zone."
      actions=${clear}>
      <${Filters} query=${query} plants=${plants ?? []} lines=${lines.data?.items ?? []} />
      <${Loaded} from=${lines}>
        ${(/** @type {Lines} */ found) => html`
          <${Card} flush>
            ${found.total === 0
              ? none
              : html`<${LineTable} lines=${found.items} plants=${plants} /><${Pager} ...${found} />`}
          <//>
        `}
      <//>
    <//>
  `;
}

/** @param {Query} query */
function pathOf({ search, author, plant, from, to, offset }) {
  const filter = { search, author, plant, from: startOf(from, 0), to: startOf(to, 1) };
  return withQuery(`${API}/record`, { ...filter, offset: Math.max(0, parseInt(offset ?? "") || 0), limit: PAGE });
}

/** @type {(day: string | undefined, daysLater: number) => string | undefined} Midnight on this device. */
function startOf(day, daysLater) {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  // A year that is still being typed is no filter yet.
  return date.getFullYear() >= 1970 && date.getFullYear() <= 9999 ? date.toISOString() : undefined;
}

/** @param {string} value Gives it once it has stopped changing, so that not every letter makes a request. */
function useSettled(value) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** @param {{ query: Query, plants: PlantName[], lines: Line[] }} props */
function Filters({ query, plants, lines }) {
  const bind = (/** @type {string} */ name) => ({
    value: query[name],
    onChange: (/** @type {string} */ value) => setQuery({ [name]: value, offset: undefined }),
  });
  const authors = [...new Set([query.author, ...lines.map(({ author }) => author)])].filter(Boolean).sort();
  const options = plants.map(({ id, name }) => ({ value: id, title: name }));
  return html`
    <div class="accounts-filters" role="search">
      <${TextField} label="Words" type="search" placeholder="A name, an order…" ...${bind("search")} />
      <${SelectField} label="Who" placeholder="Anybody" options=${authors} ...${bind("author")} />
      <${SelectField} label="Plant" placeholder="Any or none" options=${options} ...${bind("plant")} />
      <${TextField} label="From" type="date" ...${bind("from")} />
      <${TextField} label="To" type="date" ...${bind("to")} />
    </div>
  `;
}

/** @param {{ lines: Line[], plants?: PlantName[] }} props */
function LineTable({ lines, plants }) {
  const words = useWords();
  const plantOf = (/** @type {string} */ id) => {
    const name = plants?.find((plant) => plant.id === id)?.name;
    if (name) return html`<a href=${href(["plants", id, "history"])}>${name}</a>`;
    return plants && html`<span class="quiet">Deleted</span>`;
  };
  /** @type {import("../shell/tables.js").Column<Line>[]} */
  const columns = [
    { title: "When", kind: "time", cell: ({ time }) => html`<time datetime=${time}>${words.moment(time)}</time>` },
    { title: "Who", cell: ({ author }) => author },
    { title: "What", cell: ({ deed, call }) => html`<span class="accounts-deed" title=${call}>${deed}</span>` },
    { title: "Plant", cell: ({ plant }) => plant && plantOf(plant) },
  ];
  const keyOf = (/** @type {Line} */ line) => line.id;
  return html`<${Table} label="Changes" columns=${columns} rows=${lines} rowKey=${keyOf} limit=${PAGE} />`;
}

/** @param {Lines} props */
function Pager({ items, total, offset }) {
  if (offset === 0 && total <= PAGE) return null;
  const end = offset + items.length;
  const turnTo = (/** @type {number} */ first) => setQuery({ offset: Math.max(0, first) || undefined });
  return html`
    <div class="more-rows">
      <${Button} small icon="left" disabled=${offset === 0}
        onClick=${() => turnTo(Math.min(offset, total) - PAGE)}>Newer<//>
      <span class="quiet">${items.length > 0 && `${figure(offset + 1)} to ${figure(end)} of `}${figure(total)}</span>
      <${Button} small icon="right" disabled=${end >= total} onClick=${() => turnTo(end)}>Older<//>
    </div>
  `;
}
