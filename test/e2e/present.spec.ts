import { test as anywhere } from '@playwright/test';
import sirv from 'sirv';
import { embedSnippet } from '../../src/ui/present/links';
import { button, estimate, expect, field, linkOf, open, region, test } from './app';
import { appFolder, expectAccessible, host } from './classroom';

const words = { title: '<b>"Heat" & $x$</b>', note: '<i>Look</i> at the corner.' };

test.use({ reducedMotion: 'reduce' });

test('the projector mode obeys a clicker, shows a QR code, and Escape leaves it', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await open(page, `${linkOf(words)}&present=1&step=1`);
  await expect(page.getByRole('region', { name: 'Settings' })).toHaveCount(0);
  await expect(page.getByText(words.title)).toBeVisible();
  await expect(field(page, 'The author’s note')).toHaveValue(words.note);

  await page.getByRole('slider', { name: 'Step' }).focus();
  for (const key of ['PageDown', 'PageDown', 'PageDown', 'PageUp']) await page.keyboard.press(key);
  await expect(button(page, 'mark')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('.');
  await expect(button(page, 'Show the screen again')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('PageDown');
  await expect(button(page, 'Show the screen again')).toHaveCount(0);
  await expect(button(page, 'mark')).toHaveAttribute('aria-pressed', 'true');
  await expectAccessible(page);

  await button(page, 'QR code').click();
  expect((await page.getByLabel('QR code', { exact: true }).boundingBox()).height).toBeGreaterThan(650);
  await page.keyboard.press('Escape');
  await expect(button(page, 'QR code')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('region', { name: 'Settings' })).toBeVisible();

  await button(page, 'Present').click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await page.evaluate(() => document.exitFullscreen());
  await expect(button(page, 'Present')).toBeVisible();
});

test('in a lesson the clicker turns the pages', async ({ page }) => {
  await open(page, './#lesson=smooth&present=1');
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/present=1.*page=2/);
});

test('a link that is too long for a QR code says so, and the snippet is offered', async ({ page }) => {
  const note = Array.from({ length: 450 }, (_, i) => Math.sin(i).toString(36).slice(3, 13)).join('');
  await open(page, linkOf({ ...words, note }));
  await button(page, 'Share').click();
  await page.getByText('For slides and course pages').click();
  await expect(field(page, 'Snippet')).toHaveValue(embedSnippet(page.url(), words.title));
  await button(page, 'QR code').click();
  await expect(page.getByRole('alert')).toContainText('too long for a QR code');
});

anywhere.describe('on a page of another origin', () => {
  // Playwright's way of blocking them throws in a sandbox. An embedded page registers none.
  anywhere.use({ serviceWorkers: 'allow' });

  for (const sandbox of ['', 'sandbox="allow-scripts"']) {
    anywhere(`the snippet works and lets the page scroll ${sandbox}`, async ({ page }) => {
      const errors = [];
      page.on('pageerror', (error) => errors.push(error));
      const setHeaders = (response) => sandbox && response.setHeader('Access-Control-Allow-Origin', '*');
      const app = await host(sirv(appFolder, { dev: true, setHeaders }));
      const snippet = embedSnippet(new URL(linkOf(words), app.origin).href, words.title);
      const html = `<!doctype html><body style="height: 300vh">${snippet.replace('<iframe', `<iframe ${sandbox}`)}`;
      const course = await host((_, response) => response.setHeader('Content-Type', 'text/html').end(html));
      try {
        await page.goto(course.origin);
        await expect(page.locator('iframe')).toHaveAttribute('title', words.title);
        const frame = page.frameLocator('iframe');
        expect(await estimate(frame)).toBeGreaterThan(0);
        await expect(region(frame)).toContainText('guaranteed');
        await expect(frame.locator('canvas')).toBeVisible();
        await button(frame, 'Switch to the dark theme').click();
        const full = frame.getByRole('link', { name: 'Open in Hypercircle' });
        await expect(full).toHaveAttribute('href', new URL(linkOf(words), app.origin).href);

        await frame.getByRole('application').hover();
        await page.mouse.wheel(0, 200);
        await expect.poll(() => page.evaluate(() => scrollY)).toBe(200);
        await expect(full).not.toHaveAttribute('href', /camera/);
        expect(errors).toEqual([]);
      } finally {
        app.close();
        course.close();
      }
    });
  }
});

test('the embed mode fits 360 px', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 560 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await open(page, `${linkOf(words)}&embed=1`);
  await expect(region(page).locator('data')).toBeInViewport();
  const size = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.documentElement.scrollHeight,
  ]);
  expect(size).toEqual([360, 560]);
  await expectAccessible(page);
});
