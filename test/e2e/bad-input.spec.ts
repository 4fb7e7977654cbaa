import { zlibSync } from 'fflate';
import { button, estimate, expect, field, linkOf, open, rectangle, region, square, test } from './app';

async function expectLastGood(page, good: number, cause: RegExp) {
  await expect(page.getByRole('alert')).toContainText(cause);
  await expect(region(page)).toContainText('Out of date');
  expect(await estimate(page)).toBe(good);
  await expect(page.locator('[data-stale=true] canvas')).toBeVisible();
}

test('bad data get a message that names the cause, and the last good picture stays', async ({ page }) => {
  const good = await open(page);
  const cases = [
    ['Conductivity', 'x - 0.5', /Conductivity K.*positive/],
    ['Source', 'sqrt(x - 2)', /Source f.*(not a number|NaN)/],
    ['Value on the boundary', 'x < 0.37 ? 0 : 1', /boundary condition.*jump/],
    ['Mesh size', '0.0001', /first mesh.*1,000,000/],
    ['Most unknowns', '2000000', /most unknowns.*1,000,000/],
    ['Mesh size', 'fine', /first mesh.*number/],
  ] as const;
  for (const [name, text, cause] of cases) {
    const input = field(page, name);
    const before = await input.inputValue();
    await input.fill(text);
    await input.press('Enter');
    await expectLastGood(page, good, cause);
    await expect(input).toHaveAttribute('aria-invalid', 'true');
    await input.fill(before);
    await input.press('Enter');
    await expect(page.getByRole('alert')).toBeHidden();
    expect(await estimate(page)).toBe(good);
  }

  await field(page, 'Source').fill('2x + sinn(y)');
  await expect(page.locator('.formula mark')).toHaveText('sinn');
});

test('a bad drawing gets a message, and stays through a reload', async ({ page }) => {
  const good = await open(page);
  const cases = [
    [
      {
        outer: [
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 1],
        ],
      },
      /outline.*cross/,
    ],
    [{ outer: rectangle(0, 0, 1, 1), holes: [rectangle(2, 2, 3, 3)] }, /Hole 1.*outside/],
  ] as const;
  for (const [domain, cause] of cases) {
    await page.goto(linkOf({ domain }));
    await expectLastGood(page, good, cause);
  }
  await page.reload();
  await expect(page.getByRole('alert')).toContainText(cases[1][1]);
});

test('a cut-off link and one from a newer version are named, and kept until an edit', async ({ page }) => {
  const newer = Buffer.from(zlibSync(Buffer.from(JSON.stringify({ ...square(), version: 2 })))).toString(
    'base64url',
  );
  const good = await open(page);
  await page.goto(`./#s=${newer}`);
  await expectLastGood(page, good, /newer version/);

  const cut = linkOf().slice(0, -25);
  await page.goto(cut);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('cut off');
  await estimate(page);
  await button(page, 'Flux').click();
  await page.reload();
  expect(page.url()).toContain(cut.slice(2));
  await field(page, 'Source').fill('2');
  await expect(page.getByRole('alert')).toBeHidden();
  expect(page.url()).not.toContain(cut.slice(2));
});
