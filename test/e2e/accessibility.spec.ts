import AxeBuilder from '@axe-core/playwright';
import { button, expect, field, linkOf, open, rectangle, test } from './app';

const rich = linkOf({
  title: 'Two materials',
  note: 'Try the slider.',
  domain: {
    outer: rectangle(0, 0, 1, 1),
    regions: [{ name: 'core', polygon: rectangle(0.25, 0.25, 0.75, 0.75) }],
    parts: [{ name: 'wall', edges: [1] }],
  },
  parameters: { a: 2 },
  sliders: { a: { min: 1, max: 3 } },
  model: { id: 'diffusion', data: { K: ['a', '0', '1'] }, exact: 'sin(pi x) y' },
  probes: [[0.5, 0.5]],
});

async function expectNoViolation(page) {
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test.use({ reducedMotion: 'reduce' });

test('axe finds no violation in either theme, with everything unfolded', async ({ page }) => {
  await open(page, rich);
  const folded = page.locator('details:not([open]) > summary');
  while ((await folded.count()) > 0) await folded.first().click();
  await expectNoViolation(page);

  await button(page, 'Switch to the dark theme').click();
  await field(page, 'Source').fill('2 +');
  await expect(page.getByRole('alert')).toBeVisible();
  await button(page, 'Share').click();
  await expectNoViolation(page);
});

test('at 360 px the panels are tabs under the picture, in the theme of the system', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await open(page, rich);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await page.getByRole('tab', { name: 'Model' }).click();
  await expect(field(page, 'Source')).toBeVisible();
  await expect(page.getByRole('application')).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectNoViolation(page);
});
