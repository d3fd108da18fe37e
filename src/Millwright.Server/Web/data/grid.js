/** @import { Cells, Column, Entry, Row } from "./types.js" */
/** @import { Place, Selection } from "./selection.js" */
/** @import { Sorting } from "./view.js" */
import { classes, html, useEffect, useId, useLayoutEffect, useRef, useState, useWords } from "../shell/ui.js";
import { CellInput } from "./cell-input.js";
import { format, parse } from "./clipboard.js";
import { textOf } from "./editor.js";
import { HEADER } from "./selection.js";
import { unitOf } from "./view.js";

/**
 * @typedef {object} GridProps
 * @property {string} label
 * @property {Row[]} rows
 * @property {Column[]} columns
 * @property {number[]} widths
 * @property {Selection} selection
 * @property {Sorting | undefined} sorting
 * @property {boolean} canEdit
 * @property {{ id: number, hint: string }} [blank] The empty row at the end.
 * @property {{ current: HTMLElement | null }} box
 * @property {(column: string) => void} onSort
 * @property {(entries: Entry[]) => void} onEnter
 * @property {(lines: string[][]) => void} onPaste
 * @property {() => void} onUndo
 */

/** @typedef {{ row: Row, column: Column, first: string, seen: Cells }} OpenCell */

/** As in data.css. */
const ROW_HEIGHT = 32;
const GUTTER_WIDTH = 56;
const SPARE_ROWS = 10;

/** @type {Record<string, [number, number]>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * A sheet with the keys and the clipboard of a spreadsheet. Only the rows in sight are drawn. The focus stays on the
 * grid, which names the cursor's cell to a screen reader.
 * @param {GridProps} props
 */
export function Grid(props) {
  const { label, rows, columns, widths, selection, sorting, canEdit, blank, box, onSort, onEnter, onPaste, onUndo } =
    props;
  const { cursor, block } = selection;
  const id = useId();
  const { unit } = useWords();
  const [scrolled, setScrolled] = useState(0);
  const [open, setOpen] = useState(/** @type {OpenCell | undefined} */ (undefined));
  const wasActive = useRef(false);
  const lastPlace = { row: rows.length - 1, column: columns.length - 1 };
  const rowsInSight = Math.ceil(innerHeight / ROW_HEIGHT);

  useLayoutEffect(() => {
    if (box.current && selection.moves.cursor) reveal(box.current, cursor, widths);
  }, [selection.moves]);

  /** @type {(place: Place, first?: string) => void} */
  const begin = (place, first) => {
    const [row, column] = [rows[place.row], columns[place.column]];
    if (canEdit && row
      && !column.isReadOnly) setOpen({ row, column, first: first ?? textOf(row, column.name), seen: row.cells });
  };

  /** @type {(text: string | undefined, key?: KeyboardEvent) => void} */
  const finish = (text, key) => {
    if (!open) return;
    const { row, column, seen } = open;
    const isBlank = row.key === undefined && !row.draft;
    setOpen((now) => (now === open ? undefined : now));
    if (text !== undefined && text !== (row.draft?.cells[column.name] ?? seen[column.name] ?? "")) {
      onEnter([{ row: isBlank ? undefined : row, cells: { [column.name]: text }, seen }]);
    }
    if (!key) return;
    box.current?.focus({ preventScroll: true });
    const back = key.shiftKey ? -1 : 1;
    // A new row goes on to its next cell, since it is not complete yet.
    const onward = key.key === "Tab" || (key.key === "Enter" && (isBlank || row.key === undefined))
      ? [0, back] : [back, 0];
    const [down, right] = key.key === "Escape" ? [0, 0] : (STEPS[key.key] ?? onward);
    selection.moveTo({ row: Math.max(0, cursor.row + down), column: cursor.column + right });
  };

  const clear = () => {
    const cells = Object.fromEntries(selection.columns().filter((column) => !column.isReadOnly).map(({ name }) =>
      [name, ""]));
    if (canEdit) onEnter(selection.rows().filter((row) => row.id !== blank?.id).map((row) => ({ row, cells })));
  };

  /** @type {(event: KeyboardEvent) => Place | undefined} */
  const targetOf = ({ key, ctrlKey, metaKey }) => {
    const isFar = ctrlKey || metaKey;
    const page = Math.max(1, Math.floor((box.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2);
    if (key in STEPS) {
      const [down, right] = STEPS[key].map((step) => step * (isFar ? rows.length + columns.length : 1));
      return { row: Math.max(isFar ? 0 : HEADER, cursor.row + down), column: cursor.column + right };
    }
    if (key === "PageUp"
      || key === "PageDown") return { ...cursor, row: Math.max(0, cursor.row + (key === "PageUp" ? -page : page)) };
    if (key === "Home") return { row: isFar ? 0 : cursor.row, column: 0 };
    return key === "End" ? { ...lastPlace, row: isFar ? lastPlace.row : cursor.row } : undefined;
  };

  const press = (/** @type {KeyboardEvent} */ event) => {
    const { key, shiftKey } = event;
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    const target = targetOf(event);
    // Past the end of a row, Tab leaves the grid.
    const beside = { ...cursor, column: cursor.column + (shiftKey ? -1 : 1) };
    if (key === "Tab" && columns[beside.column]) selection.moveTo(beside);
    else if (target) (shiftKey ? selection.extendTo : selection.moveTo)(target);
    else if (isCommand && key === "a") selection.moveTo({ row: 0, column: 0 }, lastPlace);
    else if (isCommand && key === "z") onUndo();
    else if (cursor.row === HEADER && (key === "Enter" || key === " ")) onSort(columns[cursor.column].name);
    else if (key === "Enter" || key === "F2") begin(cursor);
    else if (key === "Delete" || key === "Backspace") clear();
    else if ([...key].length === 1 && !isCommand) begin(cursor, key);
    else if (key === "Dead" || key === "Process") return begin(cursor, "");
    else return undefined;
    return event.preventDefault();
  };

  const copy = (/** @type {ClipboardEvent} */ event) => {
    const lines = selection.rows().filter((row) => row.id !== blank?.id)
      .map((row) => selection.columns().map(({ name }) => textOf(row, name)));
    const isAll = block.top === 0 && block.bottom === lastPlace.row && block.right - block.left === lastPlace.column;
    event.clipboardData?.setData("text/plain", format(isAll ? [columns.map(({ name }) => name), ...lines] : lines));
    if (event.type === "cut") clear();
  };
  const paste = (/** @type {ClipboardEvent} */ event) => {
    const text = event.clipboardData?.getData("text/plain");
    if (canEdit && text) onPaste(parse(text));
  };
  useClipboard(box, { copy, cut: copy, paste });

  const point = (/** @type {MouseEvent} */ event) => {
    const place = placeAt(event);
    if (!place || event.button !== 0) return;
    wasActive.current = place.row === cursor.row && place.column === cursor.column
      && document.activeElement === box.current;
    if (place.column < 0) selection.moveTo(
      { ...place, column: 0 }, { row: event.shiftKey ? cursor.row : place.row, column: lastPlace.column });
    else (event.shiftKey ? selection.extendTo : selection.moveTo)(place);
  };
  const drag = (/** @type {MouseEvent} */ event) => {
    const place = event.buttons === 1 && !open ? placeAt(event) : undefined;
    if (place && place.row !== HEADER) selection.extendTo(place);
  };
  // A second click opens a cell, which serves a finger as well as a double click.
  const click = (/** @type {MouseEvent} */ event) => {
    const place = placeAt(event);
    if (!place || place.column < 0) return;
    if (place.row === HEADER) onSort(columns[place.column].name);
    else if (wasActive.current && !event.shiftKey) begin(place);
  };

  /** @type {(row: number, column: number) => object} */
  const ties = (row, column) => {
    const isActive = row === cursor.row && column === cursor.column;
    return { id: isActive ? id : undefined, "data-place": `${row} ${column}`, "data-active": isActive || undefined };
  };

  /** @type {(row: Row, at: number) => unknown} */
  const drawRow = (row, at) => {
    const faults = row.draft?.faults ?? [];
    const cells = columns.map((column, place) => {
      const fault = faults.find((own) => (own.column ?? columns[0].name) === column.name);
      const isOpen = open?.row.id === row.id && open.column.name === column.name;
      const isSelected = at >= block.top && at <= block.bottom && place >= block.left && place <= block.right;
      const look = classes(column.type, column.isReadOnly && "fixed", row.draft && column.name in row.draft.cells
        && "unsaved");
      return html`
        <div role="gridcell" key=${column.name} class=${look} aria-selected=${isSelected}
          aria-invalid=${fault ? true : undefined}
          aria-description=${fault?.cause} title=${fault?.cause} ...${ties(at, place)}
          data-unit=${fault ? undefined : unitOf(column, textOf(row, column.name), unit)}>
          ${isOpen ? html`<${CellInput} column=${column} first=${open.first}
            onDone=${finish} />` : textOf(row, column.name)}
          ${!isOpen && row.id === blank?.id && place === 0 ? html`<span class="grid-hint">${blank.hint}</span>` : null}
        </div>
      `;
    });
    return html`
      <div role="row" key=${row.id} aria-rowindex=${at + 2} style=${{ top: `${at * ROW_HEIGHT}px` }}>
        <div role="rowheader" class=${classes(faults.length > 0 && "faulty", row.draft && "unsaved")}
          data-place="${at} -1">
          ${row.id === blank?.id ? "+" : at + 1}
        </div>
        ${cells}
      </div>
    `;
  };

  const first = Math.max(0, Math.min(scrolled, rows.length - rowsInSight) - SPARE_ROWS);
  const drawn = Array.from({ length: Math.min(rows.length - first, rowsInSight + 2 * SPARE_ROWS) }, (_, at) =>
    first + at);
  if (cursor.row >= 0 && !drawn.includes(cursor.row)) drawn.splice(cursor.row < first
    ? 0 : drawn.length, 0, cursor.row);
  const layout = { "--columns": `${[GUTTER_WIDTH, ...widths].map((width) => `${width}px`).join(" ")}` };
  const scroll = () => setScrolled(Math.floor((box.current?.scrollTop ?? 0) / ROW_HEIGHT));
  return html`
    <div class="grid" role="grid" tabindex="0" ref=${box} style=${layout} aria-label=${label}
      aria-rowcount=${rows.length + 1}
      aria-multiselectable="true" aria-readonly=${!canEdit} aria-activedescendant=${id}
      onKeyDown=${press} onMouseDown=${point} onMouseOver=${drag} onClick=${click} onScroll=${scroll}>
      <div role="row" class="grid-head" aria-rowindex="1">
        <div role="columnheader"><span class="unseen">Row</span></div>
        ${columns.map(({ name, type, meaning }, place) => html`
          <div role="columnheader" key=${name} class=${type} title=${meaning} ...${ties(HEADER, place)}
            aria-sort=${sorting?.column === name
              ? (sorting.sign > 0 ? "ascending" : "descending") : undefined}>${name}</div>
        `)}
      </div>
      ${rows.length > 0 && html`
        <div role="rowgroup" style=${{ height: `${rows.length * ROW_HEIGHT}px` }}>
          ${drawn.map((at) => drawRow(rows[at], at))}</div>
      `}
    </div>
  `;
}

/** @type {(event: Event) => Place | undefined} The column of the rows' numbers is -1. */
function placeAt({ target }) {
  const cell = target instanceof HTMLInputElement ? null : /** @type {Element} */ (target).closest("[data-place]");
  const [row, column] = cell?.getAttribute("data-place")?.split(" ").map(Number) ?? [];
  return cell ? { row, column } : undefined;
}

/** @type {(box: HTMLElement, place: Place, widths: number[]) => void} Scrolls it out from under the headers. */
function reveal(box, { row, column }, widths) {
  const top = row * ROW_HEIGHT;
  if (row !== HEADER) box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + 2 * ROW_HEIGHT - box.clientHeight));
  const left = widths.slice(0, column).reduce((sum, width) => sum + width, 0);
  const isFirstHeld = column > 0 && getComputedStyle(box).getPropertyValue("--holds-first") === "1";
  const hidden = GUTTER_WIDTH + left + widths[column] - box.clientWidth;
  box.scrollLeft = Math.min(left - (isFirstHeld ? widths[0] : 0), Math.max(box.scrollLeft, hidden));
}

/**
 * Browsers send these events to the document where no text field has the focus.
 * @param {{ current: HTMLElement | null }} box
 * @param {Record<"copy" | "cut" | "paste", (event: ClipboardEvent) => void>} handlers
 */
function useClipboard(box, handlers) {
  const latest = useRef(handlers);
  latest.current = handlers;
  useEffect(() => {
    const stop = new AbortController();
    for (const type of /** @type {const} */ (["copy", "cut", "paste"])) {
      const handle = (/** @type {ClipboardEvent} */ event) => {
        if (document.activeElement !== box.current) return;
        event.preventDefault();
        latest.current[type](event);
      };
      document.addEventListener(type, handle, { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);
}
