// Measures how long a table of 10,000 orders takes to open in Chromium, and an edit to be saved.
// Start "millwright serve", build tests/Millwright.Server.Tests for its Playwright, and run:
//   node scripts/measure-tables.js http://127.0.0.1:5080
import { createRequire } from "node:module";
import { join } from "node:path";

const ORDERS = 10_000;
const ROUNDS = 7;
const PRODUCTS = ["Cap black", "Lid red", "Crate", "Tray"];
const PLAYWRIGHT = join(
  import.meta.dirname, "../tests/Millwright.Server.Tests/bin/Release/net10.0/.playwright/package");

const server = process.argv[2] ?? "http://127.0.0.1:5080";
const { chromium } = createRequire(import.meta.url)(process.env.PLAYWRIGHT ?? PLAYWRIGHT);

async function call(method, path, body) {
  const headers = typeof body === "string" ? { "Content-Type": "application/json" } : {};
  const answer = await fetch(`${server}/api/v1/plants${path}`, { method, body, headers });
  if (!answer.ok) throw new Error(await answer.text());
  return answer.json();
}

async function makePlant() {
  const { id } = await call("POST", "", JSON.stringify({ name: "Measuring", example: "workshop" }));
  const lines = Array.from({ length: ORDERS }, (_, at) =>
    `WO-${at},${PRODUCTS[at % PRODUCTS.length]},${100 + at},2027-06-30`);
  const form = new FormData();
  form.append("files", new File([["order,product,quantity,due", ...lines].join("\n")], "export.csv"));
  await call("POST", `/${id}/imports`, form);
  return id;
}

/** In the page: the milliseconds from its load, or from a key, until the line above the table says this. */
function watch() {
  let since = 0;
  addEventListener("keydown", () => (since = performance.now()), true);
  globalThis.until = (text) => new Promise((resolve) => {
    const state = () => document.querySelector(".data-state")?.textContent ?? "";
    let before = state();
    const look = () => {
      if (state() !== before && state().endsWith(text)) resolve(performance.now() - since);
      before = state();
    };
    new MutationObserver(look).observe(document, { subtree: true, childList: true, characterData: true });
  });
  globalThis.opened = globalThis.until("rows");
}

function report(what, times) {
  const median = times.toSorted((one, other) => one - other)[Math.floor(times.length / 2)];
  console.log(`${what}: median ${Math.round(median)} ms of ${times.map(Math.round).join(", ")}`);
}

const plant = await makePlant();
const browser = await chromium.launch({ executablePath: process.env.MILLWRIGHT_CHROMIUM ?? "/usr/bin/chromium" });
try {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
  await page.addInitScript(watch);
  const openings = [];
  for (let round = 0; round < ROUNDS; round++) {
    await (round === 0 ? page.goto(`${server}/#/plants/${plant}/data`) : page.reload());
    openings.push(await page.evaluate(() => globalThis.opened));
  }
  report(`from loading the page to a table of ${ORDERS} orders`, openings);

  const savings = [];
  for (const key of ["ArrowRight", "ArrowRight"]) await page.getByRole("grid").press(key);
  for (let round = 0; round < ROUNDS; round++) {
    await page.keyboard.type(`${round + 1}`);
    await page.evaluate(() => void (globalThis.saved = globalThis.until("All changes saved")));
    await page.keyboard.press("Enter");
    savings.push(await page.evaluate(() => globalThis.saved));
  }
  report('from Enter to "All changes saved"', savings);
} finally {
  await browser.close();
  await call("DELETE", `/${plant}`);
}
