import fc from 'fast-check';
import { test } from 'vitest';
import { checkDomain } from '../../../src/core/mesh/generate/check-domain';
import { openFile } from '../../../src/scenario/import/open-file';
import { parseScenario } from '../../../src/scenario/schema';
import { damaged, fuzz, unlessRefused } from '../../support/fuzz';
import { fixture, samples } from './opening';

/** A geometry that is not refused must be one that a scenario can hold. */
function openOrRefuse(content) {
  const opened = unlessRefused(() => openFile('', Buffer.from(content)));
  if (opened?.kind === 'scenario') unlessRefused(() => parseScenario(opened.input));
  if (opened?.kind !== 'geometry') return;
  const { domain, mesh } = opened;
  checkDomain(parseScenario({ version: 1, domain, mesh, model: { id: 'diffusion' } }).domain);
}

const odd = ['', ...'0 1 2 3 -1 0.5 1e9 1e300 -1e308 1e-300 NaN constructor'.split(' '), ...'\n ",<z'];

test.each([...samples, '../frozen/0.1/diffusion.json'])(
  '%s survives damage to its words and its lines',
  (name) => {
    const text = String(fixture(name));
    const content = fc.oneof(
      damaged(text.split(/(?<=[^\d.])|(?=[^\d.])/), odd),
      damaged(text.split(/^/m), ['', '\n']),
    );
    fuzz(fc.property(content, openOrRefuse), 150);
  },
);

// Few values, so that points coincide and edges overlap.
const small = fc.noBias(fc.nat(5));
const number = fc.oneof(
  { arbitrary: small, weight: 12 },
  fc.constantFrom(-1, 0.1, 1 + 1e-11, 1e-200, 1e49, 1e308),
);
const several = (entry, minLength, maxLength = minLength) => fc.array(entry, { minLength, maxLength });
const numbered = (rows) => rows.map((row, i) => `${i} ${row.join(' ')}`);

const step = fc
  .constantFrom(...Object.entries({ M: 2, l: 2, H: 1, C: 6, s: 4, Q: 4, t: 2, A: 7, a: 7, Z: 0 }))
  .chain(([letter, n]) =>
    several(number, n).map(
      (all) => letter + all.map((v, i) => (n === 7 && (i === 3 || i === 4) ? +(v > 2) : v)).join(' '),
    ),
  );
const shape = fc.oneof(
  several(step, 0, 5).map((steps) => `path d="M0 0${steps.join('')}"`),
  several(number, 0, 9).map((all) => `polygon points="${all}"`),
  several(number, 3).map(([x, rx, ry]) => `ellipse cx="${x}" rx="${rx}" ry="${ry}"`),
  several(number, 4).map(([x, w, h, r]) => `rect x="${x}" width="${w}" height="${h}" rx="${r}"`),
  fc.nat(2).map((i) => `use href="#s${i}"`),
);
const transform = fc.option(
  fc
    .tuple(fc.constantFrom('scale', 'rotate', 'skewX', 'translate'), several(number, 1, 2))
    .map(([name, all]) => `${name}(${all})`),
  { nil: '', freq: 2 },
);
const drawing = several(fc.tuple(shape, transform), 1, 2).map(
  (shapes) =>
    `<svg>${shapes.map(([own, moved], i) => `<${own} id="s${i}" transform="${moved}"/>`).join('')}</svg>`,
);

const point = several(number, 2);
const seed = fc.tuple(number, number, small);
const graph = fc
  .tuple(several(point, 6), several(several(small, 3), 3, 12), several(point, 0, 1), several(seed, 0, 3))
  .map((blocks) =>
    blocks.flatMap((rows, i) => [rows.length + [' 2 0 1', ' 1', '', ''][i], ...numbered(rows)]).join('\n'),
  );

const element = fc
  .tuple(fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 2, maxLength: 4 }), fc.nat(2))
  .map(([corners, group]) => [corners.length - 1, 1, group, ...corners]);
const section = (name, rows) => `$${name}\n${rows.length}\n${numbered(rows).join('\n')}\n$End${name}\n`;
const mesh = fc
  .tuple(
    several(
      point.map((xy) => [...xy, 0]),
      6,
    ),
    several(element, 1, 4),
  )
  .map(
    ([nodes, elements]) =>
      `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section('Nodes', nodes)}${section('Elements', elements)}`,
  );

const cell = fc.oneof(
  { arbitrary: number, weight: 6 },
  fc.constantFrom('', 'x', 'y', '#', '"', '1,5', '1.250', '−2', '1 000', '(0', '1)', 'Total'),
);
const table = fc
  .tuple(
    fc.constantFrom(...'\t;| ,'),
    fc.nat(2).chain((more) => several(several(cell, 2, 2 + more), 1, 7)),
  )
  .map(([delimiter, rows]) => rows.map((row) => row.join(delimiter)).join('\n'));

test.each(Object.entries({ bytes: fc.oneof(fc.uint8Array(), fc.string()), drawing, graph, mesh, table }))(
  'any %s is opened or refused',
  (_, content) => fuzz(fc.property(content, openOrRefuse), 200),
);
