import { expect, test } from 'vitest';
import { hypercircle } from '../../src/lessons/hypercircle';
import { changed, sceneOf } from '../../src/lessons/scene';
import { readPage, writePage } from '../../src/ui/lessons/link';

const { scenario, view } = sceneOf(hypercircle, 4, false);

test.each([
  [{}, 'page=4'],
  [{ surface: true }, '3d=1&page=4'],
  [{ circle: false, field: null }, 'page=4&view=&circle='],
])('a link holds only what differs from its page: %o', (change, text) => {
  const shown = { ...view, ...change };
  expect(String(writePage(hypercircle, false, scenario, shown))).toBe(text);
  expect(readPage(hypercircle, new URLSearchParams(text), false)).toEqual({ scenario, view: shown });
});

test('a page cannot stand for a scenario that was changed', () => {
  expect(writePage(hypercircle, false, changed(scenario, { scheme: { degree: 2 } }), view)).toBeNull();
});

test.each([
  ['page=99', hypercircle.pages.length],
  ['page=0', 1],
  ['page=two', 1],
])('%s opens page %i', (text, page) => {
  expect(readPage(hypercircle, new URLSearchParams(text), false)).toEqual(sceneOf(hypercircle, page, false));
});
