import { expect, test } from 'vitest';
import { openFile } from '../../../src/scenario/import/open-file';
import { refusalOf } from '../../support/refusal';
import { fixture, geometryOf, reasonFor, samples } from './opening';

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
])('a file is refused: %s', (cause, content) => {
  expect(reasonFor(content)).toContain(cause);
});

test('a fault is reported under the name of the file', () => {
  expect(refusalOf(() => openFile('plate.geo', fixture('plate.geo'))).message).toMatch(
    /^plate\.geo: .*gmsh -2/,
  );
});
