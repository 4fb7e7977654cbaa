import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { cancels } from '../../../src/core/formula/cancellation';
import { gradientOf } from '../../../src/core/formula/differentiate';
import { Formula } from '../../../src/core/formula/formula';
import { parseFormula } from '../../../src/core/formula/parse';
import { scopeOf } from '../../../src/core/formula/scope';
import { toTex } from '../../../src/core/formula/tex';
import { fuzz, unlessRefused } from '../../support/fuzz';

const scope = scopeOf({ k_0: 2 });
const [x, y] = [0.3137, -0.7219];

test('any text gives a formula that can be evaluated, derived and typeset, or a refusal with its place', () => {
  const tokens =
    'x y t r 0 2 .5 1e3 1e308 e pi sin max atan2 not and or ( ) ( ) [ } | + - * / ^ ** , ? : < == ! = ² ⁻ √ π " . ; # k_0 v0 mod constructor';
  const typed = fc
    .array(fc.constantFrom(' ', ...tokens.split(' ')), { maxLength: 9 })
    .map((all) => all.join(''));
  const property = fc.property(
    fc.oneof({ arbitrary: typed, weight: 9 }, fc.string({ unit: 'binary' })),
    (text) => {
      let term;
      try {
        term = scope(text, 'f');
      } catch (error) {
        return void expect(error).toMatchObject({
          name: 'InputError',
          place: { span: [expect.any(Number), expect.any(Number)] },
        });
      }
      expect(new Formula([term, ...gradientOf(term)], 'f').at(x, y)).toHaveLength(3);
      katex.renderToString(toTex(parseFormula(text, 'f', ['k_0'])), { strict: false });
    },
  );
  fuzz(property, 3000);
});

/** A text with its value, which is worked out here. Whatever is made of a value that is not modest has none. */
const node = (text, value, ...operands) => ({
  text,
  value: [value, ...operands.map((operand) => operand.value)].every((v) => Math.abs(v) < 1e3) ? value : NaN,
});
const binary = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: 'xlarge' },
    fc.constantFrom(
      node('x', x),
      node('y', y),
      node('r', Math.sqrt(x * x + y * y)),
      ...[0, 1, 2, 3, 0.5].map((v) => node(String(v), v)),
    ),
    fc
      .tuple(fc.constantFrom(...Object.keys(binary)), tie('formula'), tie('formula'))
      .map(([sign, a, b]) => node(`(${a.text} ${sign} ${b.text})`, binary[sign](a.value, b.value), a, b)),
    fc
      .tuple(
        fc.constantFrom(...'sin cos exp log sqrt abs asin atan sinh tanh floor sign'.split(' ')),
        tie('formula'),
      )
      .map(([name, a]) => node(`${name}(${a.text})`, Math[name](a.value), a)),
    fc
      .tuple(fc.constantFrom('min', 'max'), tie('formula'), tie('formula'))
      .map(([name, a, b]) => node(`${name}(${a.text}, ${b.text})`, Math[name](a.value, b.value), a, b)),
    fc
      .tuple(tie('formula'), tie('formula'), tie('formula'))
      .map(([a, b, c]) =>
        node(`(${a.text} < ${b.text} ? ${c.text} : y)`, a.value < b.value ? c.value : y, a, b, c),
      ),
  ),
}));

test('any well-formed formula has its value, which lies in its enclosure and is 0 if it cancels', () => {
  const property = fc.property(formula, fc.constantFrom(1e-3, 0.4, 5), ({ text, value }, width) => {
    const term = unlessRefused(() => scope(text, 'f'));
    if (Number.isNaN(value)) return;
    const compiled = new Formula([term], 'f');
    expect(compiled.at(x, y)[0]).toBeCloseTo(value, 8);
    compiled.enclosure.roughness(x - width, x + width / 2, y - width / 3, y + width);
    const [low, high] = compiled.enclosure.range(0);
    expect(Math.min(Math.max(value, low), high)).toBeCloseTo(value, 8);
    if (cancels(term)) expect(value).toBeCloseTo(0, 8);
  });
  fuzz(property, 1000);
});

test('a long formula has the same values on many points at once as on each alone', () => {
  const waves = Array.from({ length: 90 }, (_, k) => `sin(${k}x+y)`).join('+');
  const long = new Formula(gradientOf(scope(waves, 'f')), 'f');
  const points = Float64Array.from({ length: 10_000 }, (_, i) => i / 1000);
  const values = long.evaluate(points, points, points.length).map((all) => [...all]);
  for (let i = 0; i < points.length; i += 1111)
    expect(values.map((all) => all[i])).toEqual(long.at(points[i], points[i]));
});
