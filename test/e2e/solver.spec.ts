import { button, estimate, expect, linkOf, open, region, test } from './app';

test('GMRES is chosen, its iterates are stepped through, and a link holds the place', async ({
  page,
  context,
}) => {
  await open(page, linkOf({ adapt: { maxSteps: 2 } }));
  const solver = page.getByRole('combobox', { name: 'Linear solver' });
  await expect(solver.getByRole('option', { name: 'GMRES (needs discontinuous Galerkin)' })).toBeDisabled();
  await page.getByRole('combobox', { name: 'Scheme' }).selectOption('dg');
  await solver.selectOption('gmres');
  await expect(page.getByRole('region', { name: 'Iterations' })).toBeVisible();
  await estimate(page);

  await button(page, 'First step').click();
  await expect(page.locator('.caption')).toContainText('The first guess');
  const ofGuess = await estimate(page);
  await expect(region(page)).toContainText('guaranteed');
  await expect(page).toHaveURL(/iterate=1/);
  const link = page.url();
  await button(page, 'Next phase').click();
  await expect(page.locator('.caption')).toContainText('Stopped after');
  expect(await estimate(page)).toBeLessThan(ofGuess);

  const other = await context.newPage();
  await other.goto(link);
  await expect(other.locator('.caption')).toContainText('The first guess');
  expect(await estimate(other)).toBe(ofGuess);
});
