import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/find-browser.js';
import { packScenario } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/schema';
import { locator } from '../e2e/picture';
import { interleaved, lShape, median, print, square } from './figures';
import { hypercircle } from './in-node';

const BOUND = '[aria-label="Error estimate"] data';
const IDLE = '[aria-label="Error estimate"][aria-busy="false"] data';
const linkOf = (scenario) => `#s=${packScenario(parseScenario(scenario))}`;

/** Runs in the page before its scripts, and notes when things happen. */
function watch(selector) {
  const seen = (window.seen = { steps: [], bounds: [], moves: [], tasks: [] });
  const NativeWorker = Worker;
  window.Worker = class extends NativeWorker {
    constructor(...args) {
      super(...args);
      this.addEventListener(
        'message',
        ({ data }) =>
          data?.value?.value?.step &&
          seen.steps.push({
            ...data.value.value.step,
            arrival: performance.now(),
            delay: performance.now() - seen.moves.at(-1),
          }),
      );
    }
  };
  let value;
  new MutationObserver(() => {
    const now = document.querySelector(selector)?.value;
    if (now !== value) seen.bounds.push(performance.now());
    value = now;
    if (document.querySelector('[role=application] canvas')) seen.picture ??= performance.now();
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['value'] });
  addEventListener('pointermove', () => seen.moves.push(performance.now()), true);
  new PerformanceObserver((list) => {
    for (const { startTime, scripts } of list.getEntries())
      seen.tasks.push(...scripts.map(({ duration }) => ({ startTime, duration })));
  }).observe({ type: 'long-animation-frame' });
}

/** Each visit is a first one, with an empty cache. */
function visitor(browser, base) {
  return async (fragment, act) => {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: 'block',
    });
    const page = await context.newPage();
    const requests = [];
    context.on('request', (request) =>
      requests.push({ path: new URL(request.url()).pathname, time: Date.now() }),
    );
    await page.addInitScript(watch, BOUND);
    // The browser takes a moment to start the tab's process, which is no part of the navigation.
    await page.waitForTimeout(1000);
    await page.goto(base + fragment);
    try {
      return await act(page, requests);
    } finally {
      await context.close();
    }
  };
}

async function firstBound(visit, rounds) {
  const measure = () =>
    visit('', async (page, requests) => {
      await page.waitForSelector(BOUND);
      const [origin, time] = await page.evaluate(() => [performance.timeOrigin, window.seen.bounds[0]]);
      const paths = new Set(
        requests
          .filter((request) => request.time <= origin + time)
          .map(({ path }) => (path === '/' ? '/index.html' : path)),
      );
      const bytes = [...paths].reduce(
        (sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length,
        0,
      );
      return { seconds: time / 1000, kilobytes: bytes / 1000 };
    });
  const { first } = await interleaved(rounds, { first: measure });
  print('first bound on screen', { ours: first.seconds, limit: 1 });
  print('requested before it, gzipped', { ours: first.kilobytes, unit: 'kB', limit: 450 });
}

/** From a link with an empty cache, and from the opening page once that is at rest. */
async function firstFrames(visit, rounds) {
  const fromLink = (id) =>
    visit(`#lesson=${id}`, async (page) => {
      await page.waitForFunction(() => window.seen.picture && window.seen.bounds[0], null, { polling: 500 });
      return page.evaluate(() => ({ estimate: window.seen.bounds[0], picture: window.seen.picture }));
    });
  const fromApp = (id) =>
    visit(linkOf(lShape(0.5, { maxSteps: 4 })), async (page) => {
      await page.waitForSelector(IDLE);
      await page.waitForTimeout(3000);
      const start = await page.evaluate(
        (lesson) => ((location.hash = `lesson=${lesson}`), performance.now()),
        id,
      );
      const shown = await page.waitForFunction(
        () => window.seen.bounds.find((time) => time > window.seen.steps.find((step) => step.time)?.arrival),
        null,
        { polling: 500 },
      );
      return { estimate: (await shown.jsonValue()) - start };
    });
  for (const id of ['richards', 'stefan', 'porous-medium', 'heartbeat', 'aquifer', 'infiltration']) {
    const { cold, warm } = await interleaved(rounds, { cold: () => fromLink(id), warm: () => fromApp(id) });
    print(`${id}: first estimate, in the open app`, { ours: warm.estimate / 1000, limit: 1 });
    print('  from a link, with an empty cache', { ours: cold.estimate / 1000, limit: 1 });
    print('  its first picture', { ours: cold.picture / 1000, limit: 1 });
  }
}

async function kernels(visit, rounds, folder) {
  const inPage = () =>
    visit(linkOf(square(500, 1)), async (page) => {
      await page.waitForSelector(BOUND, { timeout: 120_000 });
      const { solve, estimate } = await page.evaluate(() => window.seen.steps[0].seconds);
      return { lastStep: solve + estimate };
    });
  const { page, node } = await interleaved(rounds, {
    page: inPage,
    node: () => hypercircle(folder, square(500, 1)),
  });
  print('P1: solve and bound 251,001 unknowns, against Node', {
    ours: page.lastStep,
    other: node.lastStep,
    limit: 1.3,
  });
}

const dragging = (visit) =>
  visit(linkOf(lShape(0.069, { maxSteps: 1 })), async (page) => {
    await page.waitForSelector(IDLE);
    const at = await locator(page);
    await page.waitForTimeout(3000);
    await page.mouse.move(...at(1, 1));
    await page.mouse.down();
    const delays = [];
    for (let move = 0; move < 60; move++) {
      await page.mouse.move(...at(1 - 0.1 * (move % 3), 0.9 + 0.1 * (move % 2)));
      await page.waitForTimeout(250);
      delays.push(await page.evaluate(() => window.seen.bounds.at(-1) - window.seen.moves.at(-1)));
    }
    const steps = await page.evaluate(() => window.seen.steps.slice(-60));
    if (delays.some((delay) => delay < 0)) throw new Error('A move of the corner gave no new bound.');
    print('a dragged corner, pointer to the worker’s answer', {
      ours: median(steps.map(({ delay }) => delay)),
      unit: 'ms',
      limit: 30,
    });
    print(`a dragged corner, pointer to bound, ${median(steps.map(({ elements }) => elements))} triangles`, {
      ours: median(delays),
      unit: 'ms',
      limit: 30,
    });
  });

const computing = (visit) =>
  visit(linkOf(lShape(0.5, { maxSteps: 1 })), async (page) => {
    await locator(page);
    await page.waitForTimeout(3000);
    const start = await page.evaluate(
      (hash) => ((location.hash = hash), performance.now()),
      linkOf(lShape(0.5, { maxDofs: 100_000 })),
    );
    await page.getByText('Finished at the limit of 100,000').waitFor({ timeout: 120_000 });
    const longest = await page.evaluate(
      (from) =>
        Math.max(
          0,
          ...window.seen.tasks.filter(({ startTime }) => startTime > from).map(({ duration }) => duration),
        ),
      start,
    );
    print('longest script in a slow frame, run to 100,000 unknowns', {
      ours: longest,
      unit: 'ms',
      limit: 50,
    });
  });

const stopping = (visit) =>
  visit(linkOf(square(900, 1)), async (page) => {
    await page.getByText('Solving for 811,801').waitFor({ timeout: 120_000 });
    await page.waitForTimeout(2000);
    const delay = await page.getByRole('button', { name: 'Stop', exact: true }).evaluate(async (button) => {
      const start = performance.now();
      button.click();
      while (!document.body.textContent.includes('Stopped.'))
        await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - start;
    });
    print('Stop, while solving for 811,801 unknowns', { ours: delay, unit: 'ms', limit: 100 });
  });

const editing = (visit, browser) =>
  visit(linkOf(lShape(0.2, { maxSteps: 3 })), async (page) => {
    const [own, all] = [await page.context().newCDPSession(page), await browser.newBrowserCDPSession()];
    const megabytesAfter = async (from, to) => {
      for (let edit = from; edit < to; edit++) {
        await page
          .getByRole('textbox', { name: /^Source/ })
          .first()
          .fill(`${edit + 2} + x`);
        await page.waitForFunction((count) => window.seen.bounds.length > count, edit);
        await page.waitForSelector(IDLE);
      }
      await own.send('HeapProfiler.collectGarbage');
      const { processInfo } = await all.send('SystemInfo.getProcessInfo');
      const resident = ({ id }) =>
        Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1000;
      const renderers =
        process.platform === 'linux'
          ? processInfo.filter(({ type }) => type === 'renderer').map(resident)
          : [NaN];
      return {
        heap: (await own.send('Runtime.getHeapUsage')).usedSize / 1e6,
        process: Math.max(...renderers),
      };
    };
    // The undo history is full after 100 edits.
    const [before, after] = [await megabytesAfter(0, 100), await megabytesAfter(100, 300)];
    print('heap after 200 more edits, against before', {
      ours: after.heap,
      other: before.heap,
      unit: 'MB',
      limit: 1.2,
    });
    print('the same for the page’s process, with its workers', {
      ours: after.process,
      other: before.process,
      unit: 'MB',
      limit: 1.2,
    });
  });

const longRun = {
  ...square(70, 1),
  model: { id: 'heat', data: { f: 1 } },
  time: { end: 0.2, step: 1e-4 },
  adapt: { marking: 'none' },
};

const playback = (visit) =>
  visit(`${linkOf(longRun)}&t=0`, async (page) => {
    await page.getByText('Finished at the end time').waitFor({ timeout: 900_000 });
    const session = await page.context().newCDPSession(page);
    await session.send('HeapProfiler.collectGarbage');
    // The backing stores are those of the typed arrays.
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    const [count, dofs] = await page.evaluate(() => [window.seen.steps.length, window.seen.steps[0].dofs]);
    print(`playback of ${count} time steps at ${dofs} unknowns`, {
      ours: (usedSize + backingStorageSize) / 1e6,
      unit: 'MB',
      limit: 300,
    });
    // The slider stops only on frames that are kept.
    const times = await page.getByRole('slider', { name: 'Time' }).evaluate(async (slider) => {
      const kept = new Set();
      const { set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
      for (let k = 0; k <= 400; k++) {
        set.call(slider, (k / 400) * slider.max);
        slider.dispatchEvent(new Event('input', { bubbles: true }));
        await new Promise((resolve) => setTimeout(resolve));
        if (!document.querySelector('.stage-waiting')) kept.add(slider.value / slider.max);
      }
      return [0, ...kept, 1];
    });
    print('its longest stretch without a frame, of the whole time', {
      ours: 100 * Math.max(...times.slice(1).map((time, k) => time - times[k])),
      unit: '%',
    });
  });

/** PART names one measurement, such as `playback`. */
export async function inChromium(folder, rounds) {
  const server = spawn(process.execPath, ['dist/cli/hypercircle.js', '--port', '0']);
  const [base] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  const browser = await chromium.launch(launchOptions());
  try {
    const visit = visitor(browser, base);
    const parts = {
      firstBound: () => firstBound(visit, rounds),
      firstFrames: () => firstFrames(visit, rounds),
      kernels: () => kernels(visit, rounds, folder),
      dragging,
      computing,
      stopping,
      editing,
      playback,
    };
    for (const [name, measure] of Object.entries(parts))
      if ((process.env.PART ?? name) === name) await measure(visit, browser);
  } finally {
    await browser.close();
    server.kill();
  }
}
