import { expect, test } from 'vitest';
import { openingScenario as base } from '../../src/scenario/opening';
import { parseScenario } from '../../src/scenario/schema';
import { withGeometry } from '../../src/ui/files/with-geometry';
import { embedSnippet, inMode } from '../../src/ui/present/links';
import { QR_CAPACITY, qrCodeOf } from '../../src/ui/present/qr-code';

test('a link changes its mode and nothing else', () => {
  const link = 'https://example.org/a/?b=1#s=x-_&compare=y.z&present=1&camera=0.5_-1_2';
  expect(inMode(link, 'embed')).toBe(`${link.replace('&present=1', '')}&embed=1`);
  expect(inMode(inMode(link, 'embed'), 'full')).toBe(link.replace('&present=1', ''));
});

test('a title stays text in the snippet', () => {
  expect(embedSnippet('https://example.org/#s=x', '"a" <b>')).toContain(
    'src="https://example.org/#s=x&amp;embed=1" title="&#34;a&#34; &#60;b&#62;"',
  );
});

test('a QR code holds up to its capacity', () => {
  expect(qrCodeOf('a'.repeat(QR_CAPACITY)).size).toBe(177 + 8);
  expect(qrCodeOf('a'.repeat(QR_CAPACITY + 1))).toBeNull();
});

const geometry = {
  domain: {
    outer: [
      [0, 0],
      [80, 0],
      [0, 60],
    ],
    holes: [],
    regions: [],
    parts: [],
  },
  notes: [],
};
const opening = (changes) => withGeometry(parseScenario({ ...base, ...changes }), geometry);

test('a geometry keeps the model, and gets a mesh of its own scale', () => {
  const { scenario, notes } = opening({
    model: { id: 'diffusion', data: { K: '3', f: 'x' } },
    probes: [[0, 1]],
  });
  expect(scenario).toMatchObject({ model: { data: { K: '3', f: 'x' } }, mesh: { size: 12.5 }, probes: [] });
  expect(notes).toEqual([]);
});

test.each([
  ['exact solution', { model: { id: 'diffusion', exact: 'x y' } }],
  [
    'part named inlet',
    {
      domain: { ...base.domain, parts: [{ name: 'inlet', edges: [0] }] },
      model: { id: 'diffusion', boundary: { default: { neumann: '0' }, inlet: { dirichlet: '1' } } },
    },
  ],
])('a model that was made for the old shape gives way, with a note on the %s', (cause, changes) => {
  const { scenario, notes } = opening(changes);
  expect(scenario.model).toEqual(base.model);
  expect(notes.join()).toContain(cause);
});
