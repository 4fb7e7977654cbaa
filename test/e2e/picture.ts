import type { Page } from '@playwright/test';
import { scenarioOfLink } from '../../src/scenario/link';
import { expect } from './app';

export const stage = (page: Page) => page.getByRole('application');
export const target = (page: Page, name: string) => page.getByRole('button', { name: `${name},` });

const hashOf = (page: Page) => new URL(page.url()).hash;
export const domainOf = (page: Page) => scenarioOfLink(hashOf(page)).domain;
export const cameraOf = (page: Page) =>
  new URLSearchParams(hashOf(page)).get('camera')?.split('_').map(Number) ?? [];

/** Where points of the unit square are on the page, from where its first two corners are now. */
export async function locator(page: Page) {
  await expect(stage(page).locator('canvas')).toBeVisible();
  const [a, b] = await Promise.all([1, 2].map((n) => target(page, `Outline, point ${n}`).boundingBox()));
  const side = b.x - a.x;
  return (x: number, y: number): [number, number] => [
    a.x + a.width / 2 + x * side,
    a.y + a.height / 2 - y * side,
  ];
}

export async function drag(page: Page, from: [number, number], to: [number, number], release = true) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  if (release) await page.mouse.up();
}

export async function press(page: Page, keys: string) {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}
