import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf, integral } from '../../../src/core/fem/calculus';
import { valueAt, zeroField } from '../../../src/core/fem/piecewise-polynomial';
import { transfer } from '../../../src/core/fem/transfer';
import { AffineMap } from '../../../src/core/mesh/affine-map';
import { coarsen, counterparts, overlay, plant } from '../../../src/core/mesh/forest';
import { NONE } from '../../../src/core/mesh/mesh';
import { parseScenario } from '../../../src/scenario/schema';
import { randomNumbers, shaken } from '../../support/random-meshes';
import { firstMesh } from '../../support/scenarios';

const domain = {
  outer: [
    [0, 0],
    [3, 0.2],
    [2.5, 2],
    [1, 1.2],
    [0, 2],
  ],
  regions: [
    {
      name: 'a',
      polygon: [
        [0.3, 0.3],
        [1, 0.3],
        [0.5, 1],
      ],
    },
  ],
  parts: [{ name: 'b', ring: 0, edges: [1, 3] }],
};
const first = plant(
  firstMesh(
    parseScenario({ version: 1, domain, mesh: { kind: 'delaunay', size: 1 }, model: { id: 'diffusion' } }),
  ),
);
const seeded = (check) =>
  fc.assert(
    fc.property(fc.integer(), (seed) => check(randomNumbers(seed))),
    { seed: 8, numRuns: 20 },
  );
const wander = (random) => [0, 1, 2, 3].reduce((mesh) => shaken(mesh, random), first);

test('meshes stay conforming, and coarsening all the way gives back the first', () =>
  seeded((random) => {
    let mesh = wander(random);
    expect(Array.from(mesh.twins, (twin) => twin === NONE)).toEqual(
      Array.from(mesh.sides, (tag) => tag !== NONE),
    );
    expect(areaOf(mesh)).toBeCloseTo(areaOf(first), 12);
    for (let before = null; before !== mesh;) [before, mesh] = [mesh, coarsen(mesh, () => true)];
    expect(mesh).toEqual(first);
  }));

test('the overlay has the finer triangle of two meshes at each place, and transfers are L² projections', () =>
  seeded((random) => {
    const [a, b] = [wander(random), wander(random)];
    const common = overlay(a, b);
    const [inA, inB] = [a, b].map((mesh) => counterparts(common, mesh));
    expect(common.levels).toEqual(common.levels.map((_, k) => Math.max(a.levels[inA[k]], b.levels[inB[k]])));

    const field = zeroField(a.nTriangles, 2);
    field.coefficients.forEach((_, k, all) => (all[k] = random()));
    const fine = transfer(field, a, common);
    const [map, holder] = [new AffineMap(common), new AffineMap(a)];
    const misfits = Array.from(inA, (triangle, k) => {
      const point = [map.moveTo(k).x(0.2, 0.1), map.y(0.2, 0.1)];
      holder.moveTo(triangle);
      return valueAt(fine, k, 0.2, 0.1) - valueAt(field, triangle, holder.xi(...point), holder.eta(...point));
    });
    expect(Math.max(...misfits.map(Math.abs))).toBeLessThan(1e-11);

    const moved = transfer(field, a, b);
    expect(integral(b, moved)).toBeCloseTo(integral(a, field), 12);
    const back = transfer(moved, b, common).coefficients;
    const product = back.reduce(
      (sum, c, k) => sum + map.moveTo(Math.floor(k / 6)).det * c * (fine.coefficients[k] - c),
      0,
    );
    expect(product).toBeCloseTo(0, 11);
  }));
