import { button, estimate, expect, field, linkOf, open, region, test } from './app';

test('Back undoes an edit and not a scrub, and a reload loses nothing', async ({ page }) => {
  const unit = await open(page);
  const source = field(page, 'Source');
  await source.fill('');
  await source.pressSequentially('1+1');
  expect(await estimate(page)).toBeCloseTo(2 * unit, 10);
  await page.getByRole('slider', { name: 'Step' }).fill('2');
  await button(page, 'Flux').click();
  await expect(page).toHaveURL(/&step=2&view=flux$/);
  const second = await estimate(page);

  await page.goBack();
  await expect(source).toHaveValue('1');
  expect(await estimate(page)).toBe(unit);
  await page.goForward();
  await expect(source).toHaveValue('1+1');
  expect(await estimate(page)).toBe(second);

  await source.fill('');
  await source.pressSequentially('sin(pi ');
  await page.reload();
  await expect(source).toHaveValue('sin(pi ');
  await expect(page.getByRole('alert')).toContainText('Source');
  await expect(page).toHaveURL(/&step=2&view=flux$/);
});

test('a slow reload keeps what reached the address bar after it had begun', async ({ page, baseURL }) => {
  await open(page);
  await page.route(baseURL, async (route) => {
    await new Promise((resolve) => setTimeout(resolve, 1500));
    await route.continue();
  });
  const source = field(page, 'Source');
  await source.fill('2');
  // The reload begins in the task of the last keystroke, before the address has followed.
  await source.evaluate((input) =>
    input.addEventListener('input', () => setTimeout(() => location.reload())),
  );
  await Promise.all([page.waitForEvent('load'), source.press('3')]);
  await expect(source).toHaveValue('23');
});

test('a link shows its step, and its title and note as plain text', async ({ page }) => {
  const text = '<img src=x> $x$';
  await open(page, `${linkOf({ title: text, note: text })}&step=2&phase=mark&view=gone&camera=bad`);
  await expect(page.getByText('Step 2 of 4')).toBeVisible();
  await expect(page.getByText(/^Marked \d+ of \d+ triangles/)).toBeVisible();
  await expect(page.getByRole('banner')).toContainText(text);
  await expect(field(page, 'The author’s note')).toHaveValue(text);
});

test('the page opens on a run, and a lesson opens from the menu', async ({ page }) => {
  await page.goto('./');
  await expect(region(page)).toContainText('guaranteed');
  await expect(button(page, 'Error')).toBeDisabled();
  await button(page, 'Lessons').click();
  await page.getByRole('link', { name: /L-shaped/ }).click();
  await expect(region(page)).toContainText('Effectivity');
  await expect(button(page, 'Error')).toBeEnabled();
  await expect(page).toHaveURL(/#lesson=l-shape$/);
});
