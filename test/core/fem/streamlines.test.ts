import { expect, test } from 'vitest';
import { run } from '../../../src/core/run';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';

const outer = rectangle(-1, -1, 1, 1);

function framesOf(w, domain = { outer }, K = 1) {
  const model = { id: 'convection', data: { K, w, f: 1 } };
  return run(
    parseScenario({
      version: 1,
      domain,
      mesh: { kind: 'grid', nx: 4, ny: 4 },
      model,
      adapt: { maxSteps: 2 },
    }),
  );
}
const frameOf = async (...given: Parameters<typeof framesOf>) => (await framesOf(...given).next()).value;

/** The segments that lie along the flow, as against the arrowheads. */
function stepsAlong({ lines: { streamlines } }, flow) {
  const segments = Array.from({ length: streamlines.length / 4 }, (_, i) =>
    streamlines.subarray(4 * i, 4 * i + 4),
  );
  const along = segments.filter(([x0, y0, x1, y1]) => {
    const [wx, wy] = flow((x0 + x1) / 2, (y0 + y1) / 2);
    return (x1 - x0) * wx + (y1 - y0) * wy > 0.995 * Math.hypot(wx, wy) * Math.hypot(x1 - x0, y1 - y0);
  });
  expect(along.length / segments.length).toBeGreaterThan(0.85);
  return along;
}

test('a uniform flow has equally spaced lines, which stop at a hole and go on behind it', async () => {
  const steps = stepsAlong(await frameOf([1, 0], { outer, holes: [rectangle(-0.5, -0.5, 0, 0.5)] }), () => [
    1, 0,
  ]);
  const heightsAt = (x) =>
    steps
      .filter(([x0, , x1]) => x0 <= x && x < x1)
      .map((step) => step[1])
      .toSorted((a, b) => a - b);
  const spacing = Math.sqrt(3.5) / 11;
  for (const heights of [heightsAt(-0.9), heightsAt(0.9)]) {
    expect(heights.length).toBeGreaterThanOrEqual(11);
    heights.slice(1).forEach((y, i) => expect(y - heights[i]).toBeCloseTo(spacing, 10));
  }
  expect(
    heightsAt(-0.25)
      .map(Math.abs)
      .every((y) => y > 0.5),
  ).toBe(true);
  expect(Math.max(...steps.map((step) => step[2]))).toBeCloseTo(1, 12);
});

test('a vortex has circles, a sink is reached, and both end', async () => {
  for (const [x0, y0, x1, y1] of stepsAlong(await frameOf(['-y', 'x']), (x, y) => [-y, x]))
    expect(Math.abs(Math.hypot(x1, y1) - Math.hypot(x0, y0))).toBeLessThan(2e-3);
  const inwards = stepsAlong(await frameOf(['-x', '-y']), (x, y) => [-x, -y]);
  expect(Math.min(...inwards.map(([, , x, y]) => Math.hypot(x, y)))).toBeLessThan(0.1);
});

test('each frame owns a copy of the same lines, and has the Péclet numbers of its mesh', async () => {
  const frames = framesOf([3, 4], { outer }, 0.1);
  const [first, second] = [(await frames.next()).value, (await frames.next()).value];
  expect(second.lines.streamlines).toEqual(first.lines.streamlines);
  expect(second.lines.streamlines).not.toBe(first.lines.streamlines);
  expect(first.fields.peclet.coefficients[0]).toBeCloseTo((5 * Math.SQRT1_2) / 0.2, 12);
  expect(Math.min(...second.fields.peclet.coefficients)).toBeCloseTo((5 * Math.SQRT1_2) / 0.4, 12);
});

test('without a flow there is neither', async () => {
  const { lines, fields } = await frameOf([0, 0]);
  expect([lines, fields.peclet]).toEqual([undefined, undefined]);
});
