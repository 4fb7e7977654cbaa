import { scenarioOfLink } from '../../src/scenario/link';
import { button, estimate, expect, field, open, region, test } from './app';

test('a domain with a hole is drawn, solved, played to the end and shared', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page);
  const box = (await page.getByRole('application').boundingBox())!;
  const at = (x: number, y: number) => [box.x + x * box.width, box.y + y * box.height] as const;

  await button(page, 'Polygon').click();
  const corners = [
    [0.2, 0.2],
    [0.8, 0.25],
    [0.75, 0.8],
    [0.5, 0.7],
    [0.2, 0.8],
  ];
  for (const [x, y] of [...corners, corners[0]]) await page.mouse.click(...at(x, y));
  await button(page, 'Rectangle').click();
  await button(page, 'Hole').click();
  await page.mouse.move(...at(0.4, 0.35));
  await page.mouse.down();
  await page.mouse.move(...at(0.6, 0.5), { steps: 3 });
  await page.mouse.up();
  const drawn = await estimate(page);

  await field(page, 'Source').fill('');
  await field(page, 'Source').pressSequentially('10 sin(πx)');
  await expect(page.locator('.typeset annotation')).toContainText('\\pi');
  const last = await estimate(page);
  expect(last).not.toBe(drawn);
  await expect(region(page)).toContainText('guaranteed');

  await button(page, 'Skip the phases').click();
  await button(page, 'Play').click();
  await expect(button(page, 'Pause')).toBeVisible();
  await expect(button(page, 'Play')).toBeVisible();
  await expect(page.getByText('Step 4 of 4')).toBeVisible();

  await button(page, 'Share').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  // The address bar follows a moment later.
  await expect(page).toHaveURL(link);
  const { outer, holes } = scenarioOfLink(link).domain;
  expect([outer, ...holes].map((ring) => ring.length)).toEqual([5, 4]);
  expect(await open(await context.newPage(), link)).toBe(last);
});
