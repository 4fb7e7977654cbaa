import { packScenario, unpackScenario } from '../../src/scenario/link';
import { button, estimate, expect, field, linkOf, open, region, square, test } from './app';
import { expectAccessible } from './classroom';
import { drag, target } from './picture';

const run = (page, letter) => page.getByRole('region', { name: `Run ${letter}`, exact: true });
const quadratic = packScenario(square({ scheme: { degree: 2 } }));

async function estimateOf(page, letter) {
  await expect(run(page, letter)).toHaveAttribute('aria-busy', 'false');
  return Number(await run(page, letter).locator('data').getAttribute('value'));
}

function scenariosOf(page) {
  const parameters = new URLSearchParams(new URL(page.url()).hash.slice(1));
  return [parameters.get('s'), ...(parameters.get('compare')?.split('.') ?? [])].map(unpackScenario);
}

async function colourScales(page) {
  const names = await page.getByRole('figure').evaluateAll((bars) => bars.map((bar) => bar.ariaLabel));
  return { bars: names.length, ranges: new Set(names.map((name) => name.split('from')[1])).size };
}

test.use({ reducedMotion: 'reduce' });

test('one click adds a run; the settings edit the chosen one, and undo goes all the way back', async ({
  page,
}) => {
  const alone = await open(page);
  await button(page, 'Compare').click();
  await button(page, 'Degree 2').click();
  expect(await estimateOf(page, 'A')).toBe(alone);
  const second = await estimateOf(page, 'B');
  expect(second).toBeLessThan(alone);
  await expect(page.getByText('Matched by the nearest number of unknowns')).toBeVisible();
  await expect(run(page, 'B')).toContainText('guaranteed');
  await expect(region(page)).toHaveCount(1);
  await expect.poll(() => colourScales(page)).toEqual({ bars: 2, ranges: 1 });
  await expect(page.locator('.plot-graph:visible')).toHaveCount(1);
  await expectAccessible(page);

  await button(page, 'B degree 2').press('Enter');
  expect(await estimate(page)).toBe(second);
  await field(page, 'Source').fill('2');
  await expect(page.getByText('Matched by step')).toBeVisible();
  await expect(button(page, 'A degree 1 · f = 1')).toBeVisible();
  await expect.poll(() => estimateOf(page, 'B')).toBeCloseTo(2 * second, 10);

  for (let i = 0; i < 2; i++) await button(page, 'Undo').click();
  await expect(button(page, 'A degree 1')).toHaveAttribute('aria-pressed', 'true');
  await expect(button(page, 'B degree 2')).toBeVisible();
  await button(page, 'Undo').click();
  await expect.poll(() => scenariosOf(page).length).toBe(1);
});

test('runs from a link share the camera and the drawing, and one can be removed', async ({ page }) => {
  await open(page, `${linkOf()}&compare=${quadratic}`);
  const corner = await target(page, 'Outline, point 3').boundingBox();
  const [x, y] = [corner.x + corner.width / 2, corner.y + corner.height / 2];
  await drag(page, [x, y], [x - 50, y + 50]);
  await expect.poll(() => scenariosOf(page)[1].domain).not.toEqual(square().domain);
  expect(scenariosOf(page)[1].domain).toEqual(scenariosOf(page)[0].domain);

  const outline = (letter) => run(page, letter).locator('.viewport-boundary').getAttribute('d');
  const before = await outline('A');
  await run(page, 'B').getByRole('application').press('+');
  await expect.poll(() => outline('A')).not.toBe(before);
  expect(await outline('A')).toBe(await outline('B'));

  await button(page, 'Remove run A').click();
  await expect.poll(() => scenariosOf(page).map(({ scheme }) => scheme.degree)).toEqual([2]);
});

test('a damaged run is named and the rest are shown, also at 360 px in the dark', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await open(page, `${linkOf()}&compare=${quadratic}.${quadratic.slice(0, 60)}`);
  await expect(page.getByRole('alert')).toContainText(/Run 3 .* cut off or damaged/);
  expect(await estimateOf(page, 'B')).toBeGreaterThan(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectAccessible(page);
});

test('two fields of one run have one colour range', async ({ page }) => {
  await open(
    page,
    `${linkOf({ model: { id: 'diffusion', exact: 'sin(3x) y' } })}&view=indicators&beside=error`,
  );
  await expect(page.getByRole('application', { name: 'Picture: Error' })).toBeVisible();
  await expect.poll(() => colourScales(page)).toEqual({ bars: 2, ranges: 1 });
  await button(page, 'Show one field only').click();
  await expect(page.getByRole('application')).toHaveCount(1);
});
