import { readFileSync } from 'node:fs';
import { button, estimate, expect, test } from './app';

const folder = 'test/fixtures/frozen/0.1';
const read = (file) => readFileSync(`${folder}/${file}`, 'utf8');
const estimatesOf = (name) => JSON.parse(read(`${name}.results.json`)).steps.map((step) => step.estimate);

test('the storage, a link and a file of release 0.1 open in the page', async ({ page }) => {
  await page.addInitScript(
    (entries) => Object.assign(localStorage, entries),
    JSON.parse(read('storage.json')),
  );
  await page.goto(`./${new URL(read('diffusion.link')).hash}&step=1&view=flux`);
  expect((await estimate(page)) / estimatesOf('diffusion')[0]).toBeCloseTo(1, 6);
  await expect(page).toHaveTitle('Wärme – 熱 · Hypercircle');
  await expect(button(page, 'Flux')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles(`${folder}/convection.json`);
  await expect.poll(async () => (await estimate(page)) / estimatesOf('convection')[1]).toBeCloseTo(1, 6);

  await button(page, 'Lessons').click();
  await expect(page.getByRole('link', { name: /L-shaped/ })).toContainText('Continue at page 2 of 3');
  await expect(page.getByText(/\b1 of \d+ lessons done/)).toBeVisible();
});
