// npm run tour -- [LESSON | LESSON:PAGE | FILE.json | '#LINK']…: photographs each step of the course, or those named,
// on three screens in both themes. It writes one sheet a step, and prints the texts that overlap.
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { chromium } from '@playwright/test';
import sirv from 'sirv';
import { launchOptions } from '../../scripts/find-browser.js';
import { catalogue } from '../../src/lessons/catalogue';
import { packScenario } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/schema';
import { findOverlaps } from './overlaps';

const SCREENS = [
  { width: 1440, height: 900 },
  { width: 1024, height: 768 },
  { width: 390, height: 844 },
];
const THEMES = ['light', 'dark'] as const;
const folder = 'tour';

async function stopsOf(wanted, index) {
  if (wanted.startsWith('#')) return [{ name: `link-${index + 1}`, hash: wanted }];
  if (wanted.endsWith('.json')) {
    const scenario = parseScenario(JSON.parse(readFileSync(wanted, 'utf8')));
    return [{ name: basename(wanted, '.json'), hash: `#s=${packScenario(scenario)}` }];
  }
  const [id, only] = wanted.split(':');
  const entry = catalogue.find((lesson) => lesson.id === id);
  if (!entry) throw new Error(`There is no lesson "${id}".`);
  const numbers = (await entry.load()).pages.map((_, i) => i + 1).filter((n) => !only || n === Number(only));
  return numbers.flatMap((n) => [
    { name: `${id}-${n}`, hash: `#lesson=${id}&page=${n}` },
    { name: `${id}-${n}-tried`, hash: `#lesson=${id}&page=${n}&tried=1` },
  ]);
}

/** Side runs start only when the main one is over, so the page must stay idle for a moment. */
async function settle(page, looks) {
  await page.locator('.viewport canvas, .viewport-failure, .message').first().waitFor();
  for (let idle = 0; idle < looks; await page.waitForTimeout(100))
    idle = (await page.locator('[aria-busy=true]').count()) > 0 ? 0 : idle + 1;
  await page.evaluate(() => document.fonts.ready.then(() => {}));
}

async function photograph(page, name) {
  const rows = THEMES.map(() => []);
  const devTools = await page.context().newCDPSession(page);
  for (const screen of SCREENS) {
    // The controls of a phone are larger.
    await devTools.send('Emulation.setTouchEmulationEnabled', { enabled: screen.width < 600 });
    await page.setViewportSize(screen);
    for (const [row, colorScheme] of THEMES.entries()) {
      await page.emulateMedia({ colorScheme });
      await settle(page, 2);
      await page.evaluate(() =>
        document.querySelector('.lesson-outcome:has(p)')?.scrollIntoView({ block: 'nearest' }),
      );
      const picture = await page.screenshot({
        path: `${folder}/single/${name}-${screen.width}-${colorScheme}.png`,
      });
      rows[row].push(`<img src="data:image/png;base64,${picture.toString('base64')}">`);
    }
    // As text, because tsx wraps named functions in a helper that the page lacks.
    const overlaps = await page.evaluate(`((__name) => (${findOverlaps})())((f) => f)`);
    if (overlaps.length > 0) console.log(`  at ${screen.width}: ${overlaps.join('; ')}`);
  }
  return rows.map(
    (row) => `<div style="display:flex;gap:8px;align-items:start;margin:8px">${row.join('')}</div>`,
  );
}

const named = process.argv.length > 2 ? process.argv.slice(2) : catalogue.map(({ id }) => id);
const stops = (await Promise.all(named.map(stopsOf))).flat();
mkdirSync(folder, { recursive: true });
const server = createServer(sirv('dist/app', { dev: true })).listen(0, '127.0.0.1');
await once(server, 'listening');
const browser = await chromium.launch(launchOptions());
const context = await browser.newContext({ reducedMotion: 'reduce', serviceWorkers: 'block' });
context.setDefaultTimeout(180_000);
context.on('weberror', (error) => console.log(`  thrown: ${error.error()}`));
const sheet = await browser.newPage({ viewport: { width: 2886, height: 1824 }, deviceScaleFactor: 0.5 });

for (const { name, hash } of stops) {
  console.log(`${folder}/${name}.png`);
  const page = await context.newPage();
  await page.setViewportSize(SCREENS[0]);
  await page.goto(`http://127.0.0.1:${server.address().port}/${hash}`);
  await page.locator('.katex').first().waitFor({ state: 'attached' });
  await settle(page, 4);
  const rows = await photograph(page, name);
  await page.close();
  await sheet.setContent(`<body style="margin:0;background:#888">${rows.join('')}`);
  await sheet.screenshot({ path: `${folder}/${name}.png` });
}
await browser.close();
server.close();
