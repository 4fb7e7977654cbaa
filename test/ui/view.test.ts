import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeView, defaultView, encodeView, patchPictures, phases, tools } from '../../src/scenario/view';

const read = (text: string) => decodeView(new URLSearchParams(text));
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const flat = { x: finite, y: finite, span: fc.double({ min: 1e-300, max: 1e300, noNaN: true }) };

test('any view comes back from its link, to the last digit', () => {
  const views = fc.record({
    step: fc.option(fc.integer({ min: 1, max: 1000 })),
    phase: fc.constantFrom(...phases),
    field: fc.constantFrom(null, 'mesh', 'flux'),
    surface: fc.boolean(),
    meshLines: fc.boolean(),
    lock: fc.option(fc.boolean()),
    time: fc.option(finite.map(Math.abs)),
    attempt: fc.option(fc.integer({ min: 1, max: 30 })),
    plot: fc.constantFrom(null, 'parts.reading-mass'),
    camera: fc.option(fc.oneof(fc.record(flat), fc.record({ ...flat, turn: finite, tilt: finite }))),
    beside: fc.constantFrom(null, 'raw-flux'),
    tool: fc.constantFrom(...tools),
    at: fc.option(fc.tuple(finite, finite)),
    patch: fc.constantFrom(...patchPictures),
    cut: fc.option(fc.tuple(finite, finite, finite, finite)),
    circle: fc.boolean(),
    reference: fc.boolean(),
    compare: fc.constantFrom(null, 'eNq-_.eNr'),
    present: fc.boolean(),
    embed: fc.boolean(),
    page: fc.integer({ min: 1, max: 20 }),
    iterate: fc.option(fc.integer({ min: 1, max: 40 })),
  });
  fc.assert(
    fc.property(views, (view) => void expect(read(String(encodeView(view)))).toEqual(view)),
    { seed: 1 },
  );
});

test('the released spelling still reads', () => {
  expect(read('step=7&phase=mark&view=flux&3d=1&lines=0&lock=1&camera=0.5_-1_1e-20_30_60')).toEqual({
    ...defaultView,
    step: 7,
    phase: 'mark',
    field: 'flux',
    surface: true,
    meshLines: false,
    lock: true,
    camera: { x: 0.5, y: -1, span: 1e-20, turn: 30, tilt: 60 },
  });
});

test('defaults are not written, and nonsense reads as the default', () => {
  expect(String(encodeView(defaultView))).toBe('');
  for (const text of [
    'step=0',
    'step=1.5',
    'phase=rest',
    'view=<b>',
    '3d=yes',
    'camera=1_2',
    'camera=1__3',
    'camera=0_0_-1',
    'at=1_2_3',
    'tool=hammer',
    'new=1',
  ])
    expect(read(text), text).toEqual(defaultView);
});
