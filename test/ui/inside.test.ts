import { expect, test, vi } from 'vitest';
import { normalJumps } from '../../src/core/inspect/jumps';
import { parseScenario } from '../../src/scenario/schema';
import { triangleTowards, vertexTowards } from '../../src/ui/inside/places';
import { verdictOn } from '../../src/ui/results/rival';
import { jumpKey, jumpLines } from '../../src/ui/stage/jump-lines';
import { firstMesh, onSquare } from '../support/scenarios';

vi.mock('../../src/ui/runs/pool', () => ({}));

test('the verdict reads Dörfler’s curve at equal unknowns, on logarithmic axes', () => {
  const rival = [
    { dofs: 10, estimate: 1 },
    { dofs: 1000, estimate: 0.01 },
  ];
  expect(verdictOn({ dofs: 100, estimate: 0.08 }, rival)).toMatch(
    /at 0\.100\. You lead: yours is 20 % lower/,
  );
  expect(verdictOn({ dofs: 100, estimate: 0.15 }, rival)).toMatch(/Dörfler leads: yours is 50 % higher/);
  expect(verdictOn({ dofs: 10, estimate: 1 }, rival)).toMatch(/level/);
  expect(verdictOn({ dofs: 2000, estimate: 1 }, rival)).toBeNull();
});

test('the arrow keys reach every vertex and every triangle', () => {
  const mesh = firstMesh(parseScenario(onSquare({}, { mesh: { kind: 'delaunay', size: 0.2 } })));
  const arrows = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ];
  for (const [step, count] of [
    [vertexTowards, mesh.nVertices],
    [triangleTowards, mesh.nTriangles],
  ]) {
    const reached = new Set([0]);
    for (const from of reached) for (const arrow of arrows) reached.add(step(mesh, from, arrow));
    expect(reached.size).toBe(count);
  }
});

test('an edge that flux leaves on both sides is drawn as one where it appears', () => {
  const mesh = firstMesh(parseScenario(onSquare({}, {}, 1)));
  const isBelow = (triangle) =>
    mesh.triangles
      .subarray(3 * triangle, 3 * triangle + 3)
      .some((v) => mesh.vertices[2 * v] > mesh.vertices[2 * v + 1]);
  const coefficients = Float64Array.from(
    [0, 1].flatMap((triangle) => (isBelow(triangle) ? [1, -1] : [-1, 1])),
  );
  const jumps = normalJumps(mesh, { degree: 0, components: 2, coefficients }, 1);
  expect(jumps.values).toEqual([expect.closeTo(-2 * Math.SQRT2, 12)]);
  const [{ colour }] = jumpLines(jumps, 1);
  expect(jumpKey.find((entry) => entry.colour === colour)?.label).toMatch(/appears/);
});
