import { expect, test } from 'vitest';
import { areaOf, fixture, geometryOf, reasonFor } from './opening';

const svg = (body: string) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">${body}</svg>`;

test('the bracket has its outline, three holes, and y upward', () => {
  const { domain, notes } = geometryOf(fixture('bracket.svg'));
  expect(domain.outer.slice(0, 4).join(' ')).toBe('10,70 30,70 30,30 80,30');
  expect(areaOf(domain.outer) / (20 * 40 + 70 * 20 + 50 * Math.PI)).toBeCloseTo(1, 3);
  const sixtyFourGon = 32 * Math.sin(Math.PI / 32);
  expect(domain.holes.map(areaOf)).toEqual([
    100,
    expect.closeTo(16 * sixtyFourGon, 9),
    expect.closeTo(36 * sixtyFourGon, 9),
  ]);
  expect(domain.holes[2][0]).toEqual([86, 20]);
  expect(notes).toEqual([
    'Left out 1 background.',
    'Left out 1 <text> element.',
    'Curves were replaced by polygons.',
  ]);
});

test.each([
  ['<polygon points="0,0 4,0 0,3 0,0"/>', 6],
  ['<polyline points="0 0 4 0 0 3"/>', 6],
  ['<rect width="1in" height="2"/>', 192],
  ['<rect width="4" height="2" rx="1"/>', 4 + Math.PI],
  ['<ellipse rx="2" ry="1" transform="rotate(30 1 1) skewX(20)"/>', 2 * Math.PI],
  ['<g transform="scale(2,-3)"><rect width="1" height="1" transform="matrix(1 1 -1 1 5 5)"/></g>', 12],
  ['<path d="M0 0Q1 2 2 0z"/>', 4 / 3],
  ['<path d="M0 0C0 1 1 1 1 0S2-1 2 0V2H0z"/>', 4],
  ['<path d="M1 0A1 1 0 1 0-1 0a1 1 0 102 0"/>', Math.PI],
  ['<path d="M0 0h4v4h-4.0001v-4.0001z" fill="none"/>', 16],
  ['<path d="M0 0h4v4z"/><path d="M0 0h4v4z" fill="none"/><circle r="9" display="none"/>', 8],
  ['<path d="M0 0h4v4z"/><path d="M3 1h9v9" style="fill: none"/><clipPath><circle r="9"/></clipPath>', 8],
])('%s has the right area', (body, area) => {
  const { domain } = geometryOf(svg(body));
  expect(domain.holes).toEqual([]);
  expect(Math.abs(areaOf(domain.outer) / area - 1)).toBeLessThan(2e-3);
});

test('the outer transform acts last', () => {
  const { domain } = geometryOf(
    svg('<g transform="translate(1 2)"><polygon transform="scale(2)" points="0,0 1,0 0,1"/></g>'),
  );
  expect(domain.outer.join(' ')).toBe('1,8 3,8 1,6');
});

test.each([
  ['no closed shape', svg('<line x2="1"/>')],
  ['one piece', svg('<circle r="1"/><circle cx="5" r="2"/>')],
  ['lies inside hole 1', svg('<circle r="3"/><circle r="2"/><circle r="1"/>')],
  ['path cannot be read', svg('<path d="M0 0 L1"/>')],
  ['transform “spin(3)”', svg('<circle r="1" transform="spin(3)"/>')],
  ['CSS transform', svg('<circle r="1" style="transform: scale(2)"/>')],
  ['plain number', svg('<circle r="40%"/>')],
  ['nested deeper than the limit of 100', svg('<g id="a"><use href="#a"/></g>')],
  ['10,000 points', svg('<circle r="1"/>'.repeat(200))],
  ['not valid XML', '<svg><g></svg>'],
  ['not an SVG', '<html></html>'],
])('a drawing is refused: %s', (cause, content) => {
  expect(reasonFor(content)).toContain(cause);
});
