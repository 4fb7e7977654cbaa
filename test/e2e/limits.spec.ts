import { truncateSync, writeFileSync } from 'node:fs';
import { limits } from '../../src/core/limits';
import { fragmentOf, least, mainCases, swollenFragment } from '../support/past-limits';
import { button, estimate, expect, field, open, square, test } from './app';

test('a link or a file past a limit is refused, and the last result stays', async ({ page }, info) => {
  const good = await open(page);
  const links = mainCases.map(([, change, reason]) => [
    fragmentOf(JSON.stringify({ ...least, ...change })),
    reason,
  ]);
  for (const [fragment, reason] of [
    ...links,
    [swollenFragment(), /unpacks to more than the limit of 50 MB/],
  ]) {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole('alert')).toContainText(reason);
    expect(await estimate(page)).toBe(good);
  }

  const path = info.outputPath('large.msh');
  writeFileSync(path, '');
  truncateSync(path, limits.bytes + 1);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles(path);
  await expect(
    page.getByText('Could not open “large.msh”: it is larger than the limit of 50 MB.'),
  ).toBeVisible();
});

test('a scenario too large for the address bar opens, with a warning', async ({ page }) => {
  const unit = await open(page);
  const address = page.url();
  // Digits that do not compress, in marks that this run does not use.
  const marks = [Array.from({ length: 50_000 }, (_, i) => [Math.sin(i), Math.cos(i)])];
  const large = square({ model: { id: 'diffusion', data: { f: '2' } }, adapt: { maxSteps: 4, marks } });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles({
    name: 'large.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(large)),
  });
  await expect(page.locator('.notice')).toContainText('too large for the address bar');
  await expect.poll(() => estimate(page)).toBeCloseTo(2 * unit, 10);
  expect(page.url()).toBe(address);
  await button(page, 'Share').click();
  await expect(page.locator('.share')).toContainText('too large for the address bar');
});

const workersOf = (page, name) => page.workers().filter((worker) => worker.url().includes(name));

/** From now on this worker finds no memory for the source 2, and dies without a word at the source 3. */
function weaken() {
  addEventListener('message', ({ data }) => {
    const source = /"f":"(\d)"/.exec(JSON.stringify(data))?.[1];
    if (source === '3') close();
    if (source === '2') {
      self.Float64Array = new Proxy(Float64Array, {
        construct() {
          throw new RangeError('Array buffer allocation failed');
        },
      });
    }
  });
}

test('a worker that runs out of memory or dies is replaced, and the scenario is kept', async ({ page }) => {
  const unit = await open(page);
  await expect(page.getByText(/^Finished/)).toBeVisible();
  // One to work and one to spare.
  await expect.poll(() => workersOf(page, 'numerics').length).toBe(2);
  for (const worker of workersOf(page, 'numerics')) await worker.evaluate(weaken);
  for (const [source, reason] of [
    ['2', /not enough memory.*Your scenario is kept/],
    ['3', /browser ended its worker.*Your scenario is kept/],
  ]) {
    await field(page, 'Source').fill(source);
    await expect(page.getByRole('alert')).toContainText(reason);
    expect(await estimate(page)).toBe(unit);
  }
  await expect(page.locator('[data-stale=true] canvas')).toBeVisible();
  await button(page, 'Run again').click();
  await expect(page.getByRole('alert')).toBeHidden();
  expect(await estimate(page)).toBeCloseTo(3 * unit, 10);
});

test('the picture comes back after its worker has died', async ({ page }) => {
  await open(page);
  const colourBar = page.getByRole('figure', { name: /from/ });
  await expect(colourBar).toBeVisible();
  const [first] = workersOf(page, 'easel');
  await first.evaluate(
    () =>
      void (WebGL2RenderingContext.prototype.clear = () => {
        close();
        MessagePort.prototype.postMessage = () => {};
      }),
  );
  await button(page, 'Flux').click();
  await expect(page.getByText('There is no picture, because the browser ended its worker')).toBeVisible();
  await button(page, 'Solution').click();
  await expect(page.getByText('There is no picture')).toBeHidden();
  await expect(colourBar).toBeVisible();
});
