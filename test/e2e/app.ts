import { test as base, expect, type Page } from '@playwright/test';
import { rectangle } from '../../src/core/mesh/generate/plane';
import { packScenario } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/schema';

export { expect, rectangle };

/** Every test also checks that nothing is thrown, and that no request leaves the app's own folder. */
export const test = base.extend({
  context: async ({ context, baseURL }, provide) => {
    const problems: string[] = [];
    context.on('weberror', (error) => problems.push(String(error.error())));
    context.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(baseURL!) && !/^(blob|data):/.test(url)) problems.push(`request for ${url}`);
    });
    await provide(context);
    expect(problems).toEqual([]);
  },
});

/** A quick run on the unit square, with these changes. */
export const square = (changes: object = {}) =>
  parseScenario({
    version: 1,
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'delaunay', size: 0.4 },
    model: { id: 'diffusion', data: { f: '1' } },
    adapt: { maxSteps: 4 },
    ...changes,
  });

export const linkOf = (changes?: object) => `./#s=${packScenario(square(changes))}`;

export const region = (page: Page) => page.getByRole('region', { name: 'Error estimate' });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });

/** The estimate on screen, once the run is over. */
export async function estimate(page: Page): Promise<number> {
  await expect(region(page)).toHaveAttribute('aria-busy', 'false');
  return Number(await region(page).locator('data').getAttribute('value'));
}

export async function open(page: Page, link = linkOf()): Promise<number> {
  await page.goto(link);
  return estimate(page);
}
