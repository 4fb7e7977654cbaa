import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { differentiate } from '../../../src/core/formula/differentiate';
import { Formula } from '../../../src/core/formula/formula';
import { parseFormula } from '../../../src/core/formula/parse';
import { scopeOf } from '../../../src/core/formula/scope';
import { toTex } from '../../../src/core/formula/tex';
import { refusalOf } from '../../support/refusal';

const parameters = { k_0: 2, wave: 'sin(k_0 x)', α: 3 };
const scope = scopeOf(parameters);
const compile = (text) => new Formula([scope(text, 'f')], 'f');
const [x, y] = [0.3, -0.7];
const { sin, cos, PI, E } = Math;

const examples = [
  ['2x', 2 * x],
  ['sin(pi x)', sin(PI * x)],
  ['x**2', x * x],
  ['2πx', 2 * PI * x],
  ['1 − x', 1 - x],
  ['ln(x)', Math.log(x)],
  ['e^-x', Math.exp(-x)],
  ['-x^2', -(x * x)],
  ['2^3^2', 512],
  ['x < 1 ? 2 : 3', 2],
  ['0 < x < 0.2', 0],
  ['x > 0 and not(y >= 0)', 1],
  ['x(1-x)y(1-y)', x * (1 - x) * y * (1 - y)],
  ['x y (1 - x)', x * y * (1 - x)],
  ['xy', x * y],
  ['1/2 x', x / 2],
  ['2e-x', 2 * E - x],
  ['1e-3x', x / 1000],
  ['2|y| + |x - |y||', 1.8],
  ['x² + y⁻¹', x * x + 1 / y],
  ['r cos(θ) + theta', x + 2 * PI + Math.atan2(y, x)],
  ['max(x, y, 0.1) min(x, y)', x * y],
  ['tan(x) + cosh(y) + acos(x) + log10(x)', Math.tan(x) + Math.cosh(y) + Math.acos(x) + Math.log10(x)],
  ['mod(y, 0.5) + sign(y) + ceil(x) + floor(y)', -0.7],
  [
    'sinh(x) tanh(y) atan(x y) / sqrt(x) + atan2(y, x) + x^y',
    (Math.sinh(x) * Math.tanh(y) * Math.atan(x * y)) / Math.sqrt(x) + Math.atan2(y, x) + x ** y,
  ],
  ['α wave cos(y)', 3 * sin(2 * x) * cos(y)],
];

test.each(examples)('%s has its value, its derivatives, an enclosure and a typeset form', (text, value) => {
  const formula = compile(text);
  expect(formula.at(x, y)[0]).toBeCloseTo(value, 12);

  const h = 1e-6;
  const [dx, dy] = new Formula(
    ['x', 'y'].map((name) => differentiate(scope(text, 'f'), name)),
    'f',
  ).at(x, y);
  expect(dx).toBeCloseTo((formula.at(x + h, y)[0] - formula.at(x - h, y)[0]) / (2 * h), 6);
  expect(dy).toBeCloseTo((formula.at(x, y + h)[0] - formula.at(x, y - h)[0]) / (2 * h), 6);

  for (const width of [0.01, 0.29, 3]) {
    formula.enclosure.roughness(x - width, x + width, y - width, y + width);
    const [low, high] = formula.enclosure.range(0);
    const samples = fc.sample(fc.tuple(fc.nat(99), fc.nat(99)), { seed: 1, numRuns: 50 });
    const values = samples.map(
      ([i, j]) => formula.at(x + (width * (i - 49.5)) / 50, y + (width * (j - 49.5)) / 50)[0],
    );
    expect(values.filter((sample) => sample < low || sample > high)).toEqual([]);
  }
  const tex = toTex(parseFormula(text, 'f', Object.keys(parameters)));
  expect(katex.renderToString(tex, { strict: false })).toContain('katex');
});

test.each([
  ['x + foo', 'foo', /not a known name/],
  ['2 sine(x)', 'sine', /not a known function/],
  ['sin x', 'sin', /needs parentheses/],
  ['x * * 2', '*', /out of place/],
  ['π + (x', '(', /never closed/],
  ['x)', ')', /closes nothing/],
  ['1,5', ',', /decimals/],
  ['1 000', '000', /operator is missing/],
  ['x +', '+', /ends too early/],
  ['f = 1', 'f', /not a known name/],
  ['atan2(x)', 'atan2', /two arguments/],
  ['constructor', 'constructor', /not a known name/],
])('the mistake in %s is pointed at', (text, culprit, reason) => {
  const refusal = refusalOf(() => scope(text, 'f'));
  expect(refusal.reason).toMatch(reason);
  expect(text.slice(...refusal.place.span)).toBe(culprit);
});

test('constants are folded, parameters too', () => {
  expect(compile('k_0^2 cos(pi) + 0 x').constants).toEqual([-4]);
});

test.each([
  [{ a: 'b', b: 'a + 1' }, /itself/],
  [{ pi: 3 }, /already has a meaning/],
  [{ '2a': 1 }, /a name is/],
])('the parameters %j are refused', (given, reason) => {
  expect(refusalOf(() => scopeOf(given)).reason).toMatch(reason);
});

test('length and depth are limited', () => {
  expect(refusalOf(() => scope('x+'.repeat(1001) + '1', 'f')).reason).toMatch(/at most 2,000/);
  expect(refusalOf(() => scope('('.repeat(900) + 'x' + ')'.repeat(900), 'f')).reason).toMatch(/nested/);
});

test('the enclosure of a power of a negative base holds both signs', () => {
  const { enclosure } = compile('(-1)^floor(x)');
  enclosure.roughness(2, 4.5, 0, 1);
  expect(enclosure.range(0)).toEqual([-1, 1]);
});
