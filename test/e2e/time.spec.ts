import { button, estimate, expect, linkOf, region, test } from './app';

test('a run in time plays, a step is looked into, and a link holds the place', async ({ page }) => {
  await page.goto(
    linkOf({
      model: { id: 'heat', data: { initial: 'sin(pi x) sin(pi y)' } },
      time: { end: 0.04, step: 0.01, shortest: 0.005 },
      adapt: { tolerance: 0.02, maxDofs: 100 },
    }),
  );
  await button(page, 'Pause').click();
  await expect(region(page)).toContainText('over (0, t)');
  await expect(page.getByRole('status').filter({ hasText: 'The tolerance of 2 % is missed' })).toBeVisible();
  await button(page, 'Last step').click();
  const time = page.getByRole('slider', { name: 'Time' });
  await expect(time).toHaveAttribute('aria-valuetext', 't = 0.04');
  const whole = await estimate(page);

  await button(page, 'First step').click();
  expect(await estimate(page)).toBeLessThan(whole);
  await button(page, 'Inside this step').click();
  await expect(page.locator('.caption')).toContainText('misses the initial value');
  await button(page, 'Next moment').click();
  await page.getByRole('combobox', { name: 'First plot' }).selectOption('length');
  await expect(page).toHaveURL(/t=0\.\d+&attempt=2.*plot=length/);
  const caption = await page.locator('.caption').textContent();

  await page.reload();
  await expect(page.locator('.caption')).toHaveText(caption!);
  await expect(page.getByRole('region', { name: 'Step length' })).toBeVisible();
  await expect(button(page, 'Play')).toBeVisible();
});
