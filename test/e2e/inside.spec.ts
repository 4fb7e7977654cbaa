import AxeBuilder from '@axe-core/playwright';
import { button, estimate, expect, linkOf, open, region, test } from './app';

const grid = { mesh: { kind: 'grid', nx: 4, ny: 4 }, adapt: { maxSteps: 2 } };
const panel = (page, name) => page.getByRole('region', { name, exact: true });
const picture = (page) => page.getByRole('application');
const numberIn = (text) => Number(text.replace('−', '-'));
const fact = async (within, label) =>
  within.locator('.facts > div', { hasText: label }).locator('dd').textContent();

async function expectNoViolation(page) {
  const axe = new AxeBuilder({ page }).include('main').options({ resultTypes: ['violations'] });
  const { violations } = await axe.analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** A place in the picture, as fractions of its size. */
async function spot(page, across, down): Promise<[number, number]> {
  const { x, y, width, height } = await picture(page).boundingBox();
  return [x + across * width, y + down * height];
}

test('a click on a vertex leads through its patch, and the sum spreads to σ_h', async ({ page }) => {
  await open(page, `${linkOf(grid)}&step=1`);
  await button(page, 'Patch').click();
  const inspector = panel(page, 'Patch inspector');
  await expect(inspector).toContainText('Click a vertex');
  await page.mouse.click(...(await spot(page, 0.47, 0.5)));
  await expect(page).toHaveURL(/at=0\.5_0\.5/);
  await expect(inspector).toContainText('the 6 triangles');
  await expect(picture(page)).toHaveAccessibleName('Picture: Hat function');
  await page.keyboard.press('ArrowLeft');
  await expect(page).toHaveURL(/at=0\.25_0\.5/);

  await button(page, 'Next').click();
  await button(page, 'Next').click();
  expect(numberIn(await fact(inspector, 'Largest jump before'))).toBeGreaterThan(0.01);
  expect(await fact(inspector, 'Largest jump now')).toMatch(/^0$|10⁻¹[⁴-⁹]$/);

  await button(page, 'Next').click();
  await expect(inspector.locator('tbody tr')).toHaveCount(6);
  for (const row of await inspector.locator('tbody tr').all()) {
    const [before, next, far, , source] = (await row.locator('td').allTextContents()).map(numberIn);
    expect(Math.abs(before + next + far - source)).toBeLessThan(0.16);
  }
  await expect(inspector.locator('tfoot td')).toHaveText('0');
  await expectNoViolation(page);

  await button(page, 'Next').click();
  await expect(inspector).toContainText('25 of 25 patches');
});

test('a link opens the sum, at rest under reduced motion, with the circle, at 360 px', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
  const exact = { model: { id: 'diffusion', exact: 'x (1 - x) y (1 - y)' }, scheme: { degree: 2 } };
  await open(page, `${linkOf({ ...grid, ...exact })}&step=1&tool=patch&at=0.5_0.5&patch=sum&circle=1`);
  await expect(button(page, 'Play the sum')).toBeVisible();
  await expect(panel(page, 'Patch inspector')).toContainText('25 of 25 patches');
  expect(await fact(panel(page, 'The Prager–Synge circle'), 'Angle at')).toBe('90.00°');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectNoViolation(page);
});

test('marking by hand costs what it said, keeps to the budget and fits in a link', async ({ page }) => {
  const first = await open(page, `${linkOf(grid)}&step=1`);
  await button(page, 'By hand').click();
  const game = panel(page, 'Marking by hand');
  await expect(game).toContainText('25 of 300 unknowns spent');
  await estimate(page);
  await page.mouse.move(...(await spot(page, 0.2, 0.3)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(page, 0.7, 0.3)));
  await page.mouse.up();
  await expect(button(page, 'Refine')).toBeEnabled();
  const [, promised] = /25 → (\d+) unknowns/.exec(await game.textContent())!;
  await button(page, 'Refine').click();
  await expect(game).toContainText(`With ${promised} unknowns your estimate is`);
  const second = await estimate(page);
  expect(second).toBeLessThan(first);

  await picture(page).focus();
  for (const key of ['Enter', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(game).toContainText('1 triangle painted');
  await expectNoViolation(page);
  await button(page, 'Refine').click();
  await expect(page.getByText('Step 3 of 3')).toBeVisible();
  const third = await estimate(page);

  const link = page.url();
  await page.goto('about:blank');
  expect(await open(page, link)).toBe(third);
  await expect(game).toContainText(/You lead|Dörfler leads|You are level/);
  await button(page, 'Take back').click();
  await expect(page.getByText('Step 2 of 2')).toBeVisible();
  expect(await estimate(page)).toBe(second);

  await game.getByRole('textbox', { name: 'Budget' }).fill(promised);
  await expect(game).toContainText(`${promised} of ${promised} unknowns spent`);
  await expect(async () => {
    await page.mouse.click(...(await spot(page, 0.6, 0.7)));
    await expect(game).toContainText('over the budget', { timeout: 3000 });
  }).toPass();
  await expect(button(page, 'Refine')).toBeDisabled();
});

test('a reference gives an error map inside the bracket, to read by triangle and along a line', async ({
  page,
}) => {
  const upper = await open(page, `${linkOf({ ...grid, estimator: { lowerBound: true } })}&tool=element`);
  await page.getByRole('checkbox', { name: 'Compare with a finer solution' }).check();
  const error = numberIn((await fact(region(page), 'Error by the reference')).slice(2));
  expect(error).toBeGreaterThan(numberIn(await fact(region(page), 'Lower bound')));
  expect(error).toBeLessThan(upper);
  await expect(picture(page)).toHaveAccessibleName('Picture: Reference error');

  await button(page, 'Find the largest').click();
  expect(await fact(panel(page, 'One triangle'), 'Rank')).toMatch(/^1 of /);

  await button(page, 'Cut').click();
  const curve = panel(page, 'Line cut').locator('.plot-line');
  await expect(curve).toHaveAttribute('d', /^(M[^M]+){4,}$/);
  await page.getByRole('button', { name: /^End A/ }).press('ArrowUp');
  await expect(page).toHaveURL(/cut=0_0\.4\d+_1_0\.8/);
  await button(page, 'Solution').click();
  await expect(curve).toHaveAttribute('d', /^M[^M]+$/);
  await expectNoViolation(page);
});
