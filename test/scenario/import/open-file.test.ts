import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error';
import { limits } from '../../../src/core/limits';
import { checkDomain } from '../../../src/core/mesh/generate/check-domain';
import { openFile } from '../../../src/scenario/import/open-file';
import { refusalOf } from '../../support/refusal';
import { fixture, geometryOf, reasonFor } from './opening';

const samples = ['plate-22.msh', 'plate-41.msh', 'disc-41.msh', 'plate.poly', 'bracket.svg', 'corners.csv'];

const encodings = (text: string) => [
  Buffer.from(`\ufeff${text}`),
  Buffer.from(text.replaceAll('\n', '\r\n')),
  Buffer.from(text.replaceAll('\n', '\r')),
  Buffer.from(`\n${text.replaceAll('\n', ' \n\n')}`),
  ...[text, `\ufeff${text}`].flatMap((marked) => [
    Buffer.from(marked, 'utf16le'),
    Buffer.from(marked, 'utf16le').swap16(),
  ]),
];

test.each(samples)('%s reads the same in any encoding, with any line ends and blank lines', (name) => {
  const clean = geometryOf(fixture(name));
  for (const bytes of encodings(String(fixture(name)))) expect(geometryOf(bytes)).toEqual(clean);
});

test('scenarios and links are told by their content', () => {
  const input = { version: 1, title: 'Wärme #s=1' };
  for (const bytes of encodings(JSON.stringify(input, null, 2)))
    expect(openFile('a.txt', bytes)).toEqual({ kind: 'scenario', input });
  for (const link of ['https://example.org/app/#s=abc', '#step=2&s=abc', 'index.html#s=abc']) {
    expect(openFile('', Buffer.from(` ${link}\n`))).toEqual({ kind: 'link', link });
  }
});

test.each([
  ['empty', ' \n'],
  ['JSON in line 3', '{\n"version": 1,\n}'],
  ['save it as UTF-8', Buffer.from('{"title": "Wärme"}', 'latin1')],
  ['workbook', 'PK\x03\x04\x14\0'],
  ['not text', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
  ['not a scenario, a link', 'Dear colleague,\nhere is the plate.'],
  ['2,000,000 characters', '1,2\n'.repeat(1e6)],
  ['50 MB', new Uint8Array(limits.bytes + 1)],
])('a file is refused: %s', (cause, content) => {
  expect(reasonFor(content)).toContain(cause);
});

test('a fault is reported under the name of the file', () => {
  expect(refusalOf(() => openFile('plate.geo', fixture('plate.geo'))).message).toMatch(
    /^plate\.geo: .*gmsh -2/,
  );
});

/** Damaged input gives a valid domain or an InputError, and nothing else. */
function openOrRefuse(bytes: Uint8Array) {
  let opened;
  try {
    opened = openFile('', bytes);
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  if (opened.kind === 'geometry') checkDomain(opened.domain);
}

const RUNS = 200;

test.each(samples)('%s survives damage', (name) => {
  const tokens = String(fixture(name)).split(/(?<=[^\d.])|(?=[^\d.])/);
  const odd = fc.constantFrom(
    '',
    '0',
    '1',
    '2',
    '3',
    '-1',
    '0.5',
    '1e9',
    '1e300',
    '1e-300',
    'NaN',
    '\n',
    ' ',
    '"',
    ',',
    '<',
    'z',
  );
  const place = fc.noBias(fc.nat(tokens.length - 1));
  const edits = fc.array(
    fc.tuple(
      place,
      fc.oneof(
        odd,
        place.map((i) => tokens[i]),
      ),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.property(
    edits,
    fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, { arbitrary: place, weight: 1 }),
    (changes, end) => {
      const damaged = changes.reduce((all, [i, token]) => all.with(i, token), tokens);
      openOrRefuse(Buffer.from(damaged.slice(0, end).join('')));
    },
  );
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test('random bytes, paths and planar graphs are opened or refused', () => {
  const small = fc.noBias(fc.integer({ min: 0, max: 5 }));
  const command = fc.constantFrom(
    ...Object.entries({ M: 2, l: 2, H: 1, C: 6, s: 4, Q: 4, t: 2, A: 7, a: 7, Z: 0 }),
  );
  const step = command.chain(([letter, n]) =>
    fc
      .array(n === 7 ? fc.nat(1) : small, { minLength: n, maxLength: n })
      .map((numbers) => letter + numbers.join(' ')),
  );
  const path = fc
    .array(step, { maxLength: 5 })
    .map((steps) => `<svg><path d="M0 0${steps.join('')}"/></svg>`);
  const pairs = (minLength: number, maxLength: number) =>
    fc
      .array(fc.tuple(small, small), { minLength, maxLength })
      .map((rows) => rows.map((row, i) => `${i} ${row.join(' ')} ${i % 3}`));
  const graph = fc
    .tuple(pairs(6, 6), pairs(3, 9), pairs(0, 1), pairs(0, 3))
    .map((blocks) =>
      blocks.flatMap((rows, i) => [rows.length + [' 2 0 1', ' 1', '', ''][i], ...rows]).join('\n'),
    );
  const content = fc.oneof(fc.uint8Array(), fc.string(), path, graph);
  fc.assert(
    fc.property(content, (sample) => openOrRefuse(Buffer.from(sample))),
    { seed: 2, numRuns: 5 * RUNS },
  );
});
