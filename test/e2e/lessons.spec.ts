import AxeBuilder from '@axe-core/playwright';
import { button, estimate, expect, field, linkOf, open, test } from './app';

test.use({ reducedMotion: 'reduce' });

const lesson = (page) => page.getByRole('region', { name: 'Lesson', exact: true });
const heading = (page) => lesson(page).getByRole('heading');

async function expectNoViolation(page) {
  const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** By keyboard alone. */
async function predict(page, answer, verdict) {
  await lesson(page).getByRole('radio', { name: answer }).press('Space');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(lesson(page).getByRole('status')).toHaveText(verdict);
}

test('a newcomer takes a whole lesson, and the gallery remembers it', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('link', { name: /Start the course/ }).click();
  await expect(lesson(page)).toContainText(/With 800 equal triangles the error is 0\.\d{3}\./);
  await expect(button(page, 'Show the error')).toBeDisabled();
  await predict(page, 'About half', 'Not what you predicted.');
  await expect(button(page, 'Error')).toHaveAttribute('aria-pressed', 'true');
  await expect(lesson(page)).toContainText(/Just \d+ of the 800 triangles/);
  await expectNoViolation(page);

  await button(page, 'Continue').press('Enter');
  await expect(heading(page)).toHaveText('Finding the error without the answer');
  await expect(heading(page)).toBeFocused();
  await predict(page, 'Most of them', 'As you predicted.');
  await button(page, 'Next page').click();
  await expect(page).toHaveURL(/#lesson=why-adapt&page=3$/);
  await predict(page, 'Less than a third', 'As you predicted.');
  await expect(lesson(page)).toContainText(/It is there with [\d,]+ unknowns in place of 4,225/);

  await page.goBack();
  await expect(button(page, 'Adapt')).toBeVisible();
  await page.goBack();
  await expect(page).toHaveURL(/#lesson=why-adapt&page=2&tried=1$/);
  await page.reload();
  await expect(lesson(page).getByRole('status')).toHaveText('As you predicted.');

  await button(page, 'Switch to the dark theme').click();
  await button(page, 'Lessons').click();
  const card = page.getByRole('link', { name: /Why adapt/ });
  await expect(card).toContainText('Done');
  await expect.poll(() => card.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await expectNoViolation(page);
  await page.getByRole('link', { name: /One patch at a time/ }).press('Enter');
  await expect(heading(page)).toHaveText('Cut the flux into pieces');
});

test('an edit keeps the lesson and withdraws its claims, and one can leave with it', async ({ page }) => {
  const own = await open(page, './#lesson=beat-the-estimator&page=2');
  await expect(lesson(page)).toContainText(/rule scores 0\.\d{3}/);
  await button(page, 'Go to the settings').click();
  await field(page, 'Source').fill('2');
  await expect(page).toHaveURL(/#lesson=beat-the-estimator&s=.*page=2$/);
  await page.reload();
  expect(await estimate(page)).toBeCloseTo(2 * own, 10);
  await expect(lesson(page)).toContainText('You have changed the scenario');
  await expect(lesson(page)).not.toContainText('rule scores');

  await button(page, 'Leave the lesson').click();
  await expect(lesson(page)).toBeHidden();
  await expect(page).toHaveURL(/#s=[^&]+&view=mesh$/);
  await expect(field(page, 'Source')).toHaveValue('2');
  await page.goBack();
  await button(page, 'Restore the page').click();
  await expect(lesson(page)).toContainText(/rule scores 0\.\d{3}/);
  expect(await estimate(page)).toBe(own);
});

test('at 360 px and without storage, the lesson is the first tab and its slider works', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('forbidden', 'SecurityError');
      },
    }),
  );
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('./#lesson=checkerboard');
  await expect(page.getByRole('tab').first()).toHaveText('Lesson');
  await expect(lesson(page)).toContainText(/now \d\d\.\d times the error/);
  await predict(page, 'several times', 'As you predicted.');
  await lesson(page).getByRole('slider').press('Home');
  await expect(lesson(page)).toContainText('You have changed the scenario');
  await expect(lesson(page)).toContainText(/now 1\.\d\d times the error/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expectNoViolation(page);
  await button(page, 'Lessons').click();
  await expect(page.getByRole('link', { name: /Checkerboards/ })).toContainText('Continue at page 2 of 3');
});

test('the plot keeps the uniform curve back while a page asks about it', async ({ page }) => {
  const plot = page.getByRole('region', { name: 'Convergence' });
  await open(page, `${linkOf()}&lesson=l-shape&page=2`);
  await expect(plot).toContainText('uniform meshes');
  await page.evaluate(() => (location.hash = location.hash.replace('page=2', 'page=1')));
  await expect(heading(page)).toHaveText('One bad corner');
  await expect(plot).toContainText('estimate');
  await expect(plot).not.toContainText('uniform meshes');
});
