import { expect, test } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { button, estimate, linkOf, open } from './app';
import { appFolder, host } from './classroom';

const PATH = '/deep/course/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The built app. As in a real second release, each script of that has another name and the old ones are gone. */
function release(name: 'first' | 'second') {
  const renamed = (text: string) => (name === 'first' ? text : text.replace(/(-[\w-]{8})\.js\b/g, '$1-2.js'));
  const entries = readdirSync(appFolder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    extname(path),
  );
  return new Map(
    entries.map((path) => {
      const bytes = readFileSync(join(appFolder, path));
      const text = /\.(js|html)$/.test(path) && renamed(String(bytes));
      // The list of the service worker has a checksum for the page.
      const content =
        text && text.replace('<html', `<html data-release="${name}"`).replace(/("revision":")/g, `$1${name}`);
      return [PATH + renamed(path.replaceAll('\\', '/')), content || bytes];
    }),
  );
}

async function site() {
  const state = { files: release('first') };
  const server = await host(({ url }, response) => {
    const path = url === PATH ? `${PATH}index.html` : url;
    if (!state.files.has(path)) return void response.writeHead(404).end();
    response.setHeader('Content-Type', TYPES[extname(path)] ?? 'application/wasm').end(state.files.get(path));
  });
  return { ...server, state, link: new URL(linkOf({ title: 'Mine' }), server.origin + PATH).href };
}

const stored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test.use({ serviceWorkers: 'allow', reducedMotion: 'reduce' });

test('after one visit it reloads offline, with the lessons and the parts that load late', async ({
  page,
}) => {
  const { link, origin, close } = await site();
  const online = await open(page, link).finally(() => stored(page).finally(close));
  await page.reload();
  expect(await estimate(page)).toBe(online);
  await expect(page.locator('canvas')).toBeVisible();
  await button(page, 'Export').click();
  await expect(button(page, 'History CSV')).toBeEnabled();
  await page.goto(`${origin}${PATH}?from=slides#lesson=smooth`);
  expect(await estimate(page)).not.toBe(online);
});

test('a new release is offered after the lecture, keeps the scenario, and spares an old tab', async ({
  page,
  context,
}) => {
  const { link, state, close } = await site();
  try {
    const before = await open(page, `${link}&present=1`);
    await stored(page);
    const old = await context.newPage();
    await open(old, link);

    state.files = release('second');
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(button(old, 'Update')).toBeVisible();
    await expect(button(page, 'Update')).toHaveCount(0);
    await page.keyboard.press('Escape');
    await expect(page.locator('html')).toHaveAttribute('data-release', 'first');
    await button(page, 'Update').click();
    await expect(page.locator('html')).toHaveAttribute('data-release', 'second');
    expect(await estimate(page)).toBe(before);
    await expect(page).toHaveTitle('Mine · Hypercircle');

    const tidy = () => page.evaluate(() => navigator.serviceWorker.controller.postMessage('tidy'));
    const oldScripts = () =>
      page.evaluate(async () => {
        const requests = await (await caches.open((await caches.keys())[0])).keys();
        return requests.filter(({ url }) => url.endsWith('.js') && !url.endsWith('-2.js')).length;
      });
    await tidy();
    await expect(old.locator('html')).toHaveAttribute('data-release', 'first');
    await button(old, 'Compare').click();
    await expect(button(old, 'Degree 2')).toBeVisible();
    expect(await oldScripts()).toBeGreaterThan(0);
    await old.close();
    await expect.poll(() => tidy().then(oldScripts)).toBe(0);
  } finally {
    close();
  }
});
