import { scenarioOfLink } from '../../src/scenario/link';
import { button, expect, linkOf, open, test } from './app';
import { drag, locator, press, target } from './picture';

const near = (x, y) => [expect.closeTo(x, 1), expect.closeTo(y, 1)];

test('a well and a probe are placed, moved and removed on the picture', async ({ page }) => {
  await open(page, linkOf({ model: { id: 'groundwater' }, time: { end: 1, step: 0.5 } }));
  const scenario = () => scenarioOfLink(new URL(page.url()).hash);
  const wells = () => (scenario().model.sites ?? []).map(({ at }) => at);

  await button(page, 'New well').click();
  const at = await locator(page);
  await page.mouse.click(...at(0.3, 0.6));
  await expect.poll(wells).toEqual([near(0.3, 0.6)]);
  await expect(target(page, 'Well 1')).toBeVisible();
  await drag(page, at(0.3, 0.6), at(0.7, 0.4));
  await expect.poll(wells).toEqual([near(0.7, 0.4)]);

  await button(page, 'New probe').click();
  await press(page, 'Enter');
  await expect.poll(() => scenario().probes.length).toBe(1);

  await page.reload();
  await page.locator('[data-marker="Well 1"]').press('Delete');
  await expect.poll(wells).toEqual([]);
  await expect(target(page, 'Probe 1')).toBeVisible();
});
