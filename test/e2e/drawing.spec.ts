import AxeBuilder from '@axe-core/playwright';
import { button, expect, field, open, rectangle, test } from './app';
import { domainOf, drag, locator, press, stage, target } from './picture';

test('the mouse draws, moves and sets conditions', async ({ page }) => {
  await open(page);
  const at = await locator(page);
  const domain = () => domainOf(page);

  await button(page, 'Rectangle').click();
  await button(page, 'Hole').click();
  await drag(page, at(0.2, 0.2), at(0.4, 0.4));
  await drag(page, at(0.3, 0.3), at(0.5, 0.3));
  await expect.poll(() => domain().holes).toEqual([rectangle(0.4, 0.2, 0.6, 0.4)]);

  // The fit holds still under a drag, and Escape takes the drag back.
  await drag(page, at(1, 1), at(1.1, 0.8), false);
  await expect(field(page, 'x')).toHaveValue('1.1');
  expect((await locator(page))(1, 0)).toEqual(at(1, 0));
  await press(page, 'Escape');
  await page.mouse.up();
  await expect(target(page, 'Outline, point 3')).toHaveAccessibleName(/\(1, 1\)/);

  await page.mouse.click(...at(1, 0.3));
  await page.keyboard.down('Shift');
  await page.mouse.click(...at(0.7, 1));
  await page.keyboard.up('Shift');
  await page.getByRole('dialog').getByRole('combobox').first().selectOption('neumann');
  await expect(page.getByRole('list', { name: 'Boundary conditions' })).toContainText('Fixed inflow');
  expect(
    (await new AxeBuilder({ page }).include('.viewport').include('.drawing-popover').analyze()).violations,
  ).toEqual([]);

  await drag(page, at(0.5, 0), at(0.5, 0.1));
  await expect.poll(() => domain().outer[1]).toEqual([0.5, 0.1]);
  expect(domain().parts).toMatchObject([{ ring: 0, edges: [2, 3] }]);

  await drag(page, at(0, 1), at(1.1, 0.5));
  await expect(page.locator('.drawing-fault')).toBeVisible();
  await drag(page, at(1.1, 0.5), at(0, 1));
  await expect(page.locator('.drawing-fault')).toBeHidden();
});

test('the keyboard alone does the same', async ({ page }) => {
  await open(page);
  await expect(target(page, 'Outline, point 1')).toBeVisible();
  await stage(page).focus();
  await press(page, 'Tab Tab Tab i');
  await expect(target(page, 'Outline, point 2')).toBeFocused();
  await press(page, 'Enter');
  await expect(field(page, 'x')).toBeFocused();
  await press(page, '1 / 4 Enter Escape ArrowUp');
  await expect.poll(() => domainOf(page).outer[1]).toEqual([0.25, 0.02]);
  await press(page, 'Delete');
  await expect.poll(() => domainOf(page).outer).toEqual(rectangle(0, 0, 1, 1));

  const edge = page.getByRole('button', { name: 'Outline, edge 2:' });
  await edge.press('Enter');
  await expect(page.getByRole('dialog')).toBeFocused();
  await press(page, 'Escape');
  await expect(edge).toBeFocused();

  await button(page, 'Polygon').press('Enter');
  await button(page, 'Region').press('Enter');
  await press(page, 'Enter Shift+ArrowRight Enter Shift+ArrowUp Enter Enter');
  await expect.poll(() => domainOf(page).regions[0]?.polygon.length).toBe(3);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test('taps draw a round hole', async ({ page }) => {
    await open(page);
    const at = await locator(page);
    await button(page, 'Circle').tap();
    await button(page, 'Hole').tap();
    await page.touchscreen.tap(...at(0.5, 0.5));
    await page.touchscreen.tap(...at(0.7, 0.5));
    await expect.poll(() => domainOf(page).holes[0]?.[12]).toEqual([0.5, 0.7]);
    await button(page, 'Delete').tap();
    await expect.poll(() => domainOf(page).holes).toEqual([]);
  });
});
