import { expect, test } from 'vitest';
import { geometryOf, reasonFor } from './opening';

const corners = [
  [0, 0],
  [2.5, 0],
  [2.5, 1.25],
  [-0.5, 3],
];
const table = (row: (x: string, y: string, i: number) => string) =>
  corners.map(([x, y], i) => row(String(x), String(y), i)).join('\n');
const plain = table((x, y) => `${x},${y}`);
const withCommas = (separator: string) => table((x, y) => `${x}${separator}${y}`).replaceAll('.', ',');

test.each([
  plain,
  `${plain}\n0,0\n0,0`,
  `Plate 7, surveyed in 2024\n\nx (m),y (m)\n${plain}`,
  `x,y\nm,m\n${plain.replaceAll('\n', '\n,\n')}\n# the end`,
  `Plate 7\n${table((x, y) => `  ${x}   ${y} `)}`,
  `sep=;\nX;Y;\n${withCommas(';')}`,
  `\`\`\`csv\n${plain}\n\`\`\`\n`,
  withCommas('\t'),
  withCommas(' '),
  table((x, y) => `"${x}","${y}"`.replaceAll('.', ',')),
  table((x, y) => `${x}, ${y}`.replace('-', '−')),
  table((x, y) => `(${x}, ${y})`),
  JSON.stringify(corners, null, 2),
  table((x, y, i) => `P${i}\t${x}\t${y}\tcorner`),
  table((x, y, i) => `${i + 1},${x},${y},7`),
  `id,Northing,Easting,height\n${table((x, y, i) => `${9 - i},${y},${x},${i}`)}`,
  `# x y\n${table((x, y) => `${Number(x).toExponential(3)} ${y}`)}`,
  `x [m] y [m]\n${table((x, y) => `${x} ${y}`)}`,
  Buffer.from(`Länge;Höhe\n${withCommas(';')}`, 'latin1'),
])('%j is the same quadrangle', (content) => {
  expect(geometryOf(content).domain).toEqual({ outer: corners, holes: [], regions: [], parts: [] });
});

test.each([
  '5.000.000,5;0\n5.000.010;0\n5.000.000;1.200',
  '"5,000,000.5",0\n"5,000,010",0\n5000000,"1,200"',
  "5 000 000,5\t0\n5'000'010\t0\n5000000\t1\u00a0200",
])('digits may be grouped: %j', (content) => {
  expect(geometryOf(content).domain.outer.join(' ')).toBe('5000000.5,0 5000010,0 5000000,1200');
});

test('a comma before a space parts the columns', () => {
  expect(geometryOf('0, 0\n4, 0\n0, 2.5').domain.outer.join(' ')).toBe('0,0 4,0 0,2.5');
});

test('a ring that comes after a closed one is a hole', () => {
  const { domain } = geometryOf('0,0\n9,0\n0,9\n0,0\n\n1,1\n2,1\n1,2\n1,1');
  expect([domain.outer, ...domain.holes].map((ring) => ring.join(' '))).toEqual([
    '0,0 9,0 0,9',
    '1,1 2,1 1,2',
  ]);
});

test.each([
  ['“1,250” in line 2 may mean 1.25 or 1250', '0;0\n1,250;0\n0;1'],
  ['“1.250” in line 2 may mean 1.25 or 1250', '0;0\n1.250;0\n0;1'],
  ['“1.250” in line 2 may mean', '0\t0\n1.250\t0\n0\t1,5'],
  ['decimal point, but “1,5” in line 3', '0;0\n2.5;0\n0;1,5'],
  ['more than two numbers', withCommas(',')],
  ['line 3 has more cells', `x,y\n${withCommas(',')}`],
  ['more than two numbers', '0 0 1\n4 0 2\n0 4 5'],
  ['line 1: y is “O”', plain.replace('0,0', '0,O')],
  ['line 2: x is “#N/A”', plain.replace('2.5,0', '#N/A,0')],
  ['line 1: y is “about 0”', plain.replace('0,0', '0,about 0')],
  ['line 2: x is “unknown”', `x,y\n${plain.replace('0,0', 'unknown,0')}`],
  ['line 5 is a “Total”', `${table((x, y, i) => `P${i},${x},${y}`)}\nTotal,4.5,4.25`],
  ['line 2: y is missing', plain.replace('2.5,0', '2.5,')],
  ['may or may not start a hole', '0,0\n9,0\n0,9\n\n1,1\n2,1\n1,2'],
  ['at least 3 points', '0,0\n1,1'],
  ['crosses itself', '0,0\n1,1\n1,0\n0,1'],
  ['10,000 points', Array.from({ length: 10_001 }, (_, i) => `${i},${i * i}`).join('\n')],
])('a list is refused: %s', (cause, content) => {
  expect(reasonFor(content)).toContain(cause);
});
