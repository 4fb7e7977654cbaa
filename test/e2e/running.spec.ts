import { button, estimate, expect, field, linkOf, open, region, test } from './app';

test('Stop keeps the steps so far and ends the worker, and the next edit computes', async ({ page }) => {
  await page.goto(
    linkOf({ scheme: { degree: 2 }, adapt: { theta: 0.1, maxSteps: 1000, maxDofs: 1_000_000 } }),
  );
  await expect(page.getByText(/^Step \d+ of/)).toBeVisible();
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent('close')));
  await button(page, 'Stop').click();
  await expect(button(page, 'Run again')).toBeVisible();
  const stopped = await estimate(page);
  await ended;
  expect(await estimate(page)).toBe(stopped);

  await field(page, 'Most unknowns').fill('300');
  await expect(page.getByText('Finished at the limit of 300 unknowns')).toBeVisible();
});

test('a moving slider computes the first step, and its release the whole run', async ({ page }) => {
  const unit = await open(
    page,
    linkOf({
      parameters: { a: 1 },
      sliders: { a: { min: 1, max: 3 } },
      model: { id: 'diffusion', data: { f: 'a' } },
    }),
  );
  const box = (await page.getByRole('slider', { name: 'a', exact: true }).boundingBox())!;
  await page.mouse.move(box.x + 8, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width, box.y + box.height / 2, { steps: 5 });
  await expect(page.getByText('Step 1 of 1')).toBeVisible();
  await page.mouse.up();
  expect(await estimate(page)).toBeCloseTo(3 * unit, 10);
  await page.keyboard.press('Control+z');
  expect(await estimate(page)).toBe(unit);
});

test('keys, the plot and its table go to a step', async ({ page }) => {
  const last = await open(page);
  expect(Number(await region(page).locator('data').textContent())).toBeGreaterThanOrEqual(last);
  for (const key of ['Home', 'Shift+ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight'])
    await page.keyboard.press(key);
  await expect(page).toHaveURL(/&step=2&phase=refine$/);
  await page.locator('.plot-graph').click({ position: { x: 45, y: 20 } });
  await expect(page.getByText('Step 1 of 4')).toBeVisible();
  await page.getByText('Data table').click();
  await page.getByRole('table').getByRole('button').last().click();
  expect(await estimate(page)).toBe(last);
});
