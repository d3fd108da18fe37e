import { Button, figure, html, setQuery } from "../shell/ui.js";

/**
 * Leads through a list that the server gives page by page, the newest first. The place is kept in the address.
 * @param {{ page: { offset: number, limit: number, total: number } }} props
 */
export function Pager({ page: { offset, limit, total } }) {
  if (offset === 0 && total <= limit) return null;
  const last = Math.min(total, offset + limit);
  return html`
    <div class="more-rows">
      <${Button} small disabled=${offset === 0}
        onClick=${() => setQuery({ offset: Math.max(0, offset - limit) || null })}>Newer<//>
      <span class="quiet">${figure(Math.min(offset + 1, last))} to ${figure(last)} of ${figure(total)}</span>
      <${Button} small disabled=${last === total} onClick=${() => setQuery({ offset: last })}>Older<//>
    </div>
  `;
}
