// Measures how fast a chart of 10,000 operations opens and pans, on a server that needs no sign-in.
//
//   millwright serve --data "$(mktemp -d)" --urls http://127.0.0.1:5080 &
//   node scripts/measure-chart.js http://127.0.0.1:5080
//
// It uses the Playwright that comes with a build of the server's tests, and MILLWRIGHT_CHROMIUM as they do.
import { createRequire } from "node:module";

const ORDERS = 2000;
const STEPS = 5;
const MACHINES = 40;
const OPENINGS = 3;
const FRAMES = 240;

const PLAYWRIGHT = "../tests/Millwright.Server.Tests/bin/Release/net10.0/.playwright/package";
const { chromium } = createRequire(import.meta.url)(PLAYWRIGHT);
const server = process.argv[2];
if (!server) throw new Error("Give the address of a server, such as http://127.0.0.1:5080.");

async function call(method, path, body) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(`${server}/api/v1/${path}`, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
  return response.status === 204 ? undefined : response.json();
}

function largeShop() {
  const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const step = (order, at) => ({
    id: `step ${at + 1}`,
    modes: [{
      machine: `Machine ${((order * 7 + at * 9) % MACHINES) + 1}`,
      duration: 20 + ((order * 31 + at * 17) % 140),
    }],
  });
  return {
    format: "millwright-problem/1",
    name: "Chart measurement",
    start: "2027-03-22 06:00",
    timeZone: "UTC",
    timeUnit: "minute",
    objective: [{ measure: "tardiness" }],
    calendars: [{ id: "days", shifts: [{ days: "Mon-Fri", from: "06:00", to: "22:00" }] }],
    resources: some(MACHINES, (at) => ({ id: `Machine ${at + 1}`, calendar: "days" })),
    jobs: some(ORDERS, (order) => ({
      id: `WO-${order + 1}`,
      product: `Part ${order % 50}`,
      due: 2000 + 23 * order,
      operations: some(STEPS, (at) => step(order, at)),
    })),
  };
}

/** Runs in the page: pans by a brisk 30 pixels in every frame, there and back, and gives the frames in a second. */
async function pan({ frames, sweep }) {
  const chart = document.querySelector(".plan-chart .window svg");
  const began = performance.now();
  for (let frame = 0; frame < frames; frame++) {
    const deltaX = Math.floor(frame / sweep) % 2 === 0 ? 30 : -30;
    chart.dispatchEvent(new WheelEvent("wheel", { deltaX, cancelable: true }));
    await new Promise(requestAnimationFrame);
  }
  return Math.round((1000 * frames) / (performance.now() - began));
}

const problem = await call("POST", "problems", largeShop());
const plant = `plants/${(await call("POST", "plants", { problem: problem.id })).id}`;
await call("POST", `${plant}/plans`, { iterations: 0, threads: 1 });
await (await fetch(`${server}/api/v1/${plant}/plans/1/progress`)).text();

const browser = await chromium.launch({ executablePath: process.env.MILLWRIGHT_CHROMIUM ?? "/usr/bin/chromium" });
try {
  let page;
  for (let opening = 1; opening <= OPENINGS; opening++) {
    await page?.close();
    page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    page.setDefaultTimeout(120_000);
    const began = performance.now();
    await page.goto(`${server}/#/${plant}/plans/1`);
    await page.waitForFunction(() => document.querySelector(".plan-chart .window path.run"));
    const seconds = (performance.now() - began) / 1000;
    console.log(`opening ${opening}, with an empty browser cache: ${seconds.toFixed(2)} s`);
  }
  await page.getByText("Late orders").first().waitFor();
  const chart = page.locator(".plan-chart .window");
  console.log(`panning as it opens: ${await page.evaluate(pan, { frames: FRAMES, sweep: FRAMES / 2 })} frames a second`);
  await chart.press("0");
  await chart.press("+");
  await chart.press("ArrowLeft");
  await chart.press("ArrowLeft");
  await page.waitForTimeout(1000);
  console.log(`panning with 60 % of the plan in view: ${await page.evaluate(pan, { frames: FRAMES, sweep: 20 })} frames a second`);
} finally {
  await browser.close();
  await call("DELETE", plant);
  await call("DELETE", `problems/${problem.id}`);
}
