import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mark } from '../../../src/core/adapt/marking';
import { bisect } from '../../../src/core/mesh/bisect';
import { locate } from '../../../src/core/mesh/locate';
import { connect } from '../../../src/core/mesh/mesh';
import { parseScenario } from '../../../src/scenario/schema';
import { checkMesh, smallestAngle } from '../../support/check-mesh';
import { moved, randomDomain } from '../../support/random-domain';
import { firstMesh, onSquare, preset, reportOf } from '../../support/scenarios';

const square = parseScenario(onSquare({}, {}, 2));

test('bisection keeps the mesh conforming, its tags right and its angles open', () => {
  const picks = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), { minLength: 6, maxLength: 6 });
  const property = fc.property(randomDomain, picks, fc.constantFrom(1, 2), (domain, rounds, bisections) => {
    let mesh = firstMesh({ domain, mesh: { kind: 'delaunay', size: 1 } });
    const angle = smallestAngle(mesh);
    for (const round of rounds) {
      const marked = round.map((pick) => pick % mesh.nTriangles);
      const { triangulation, parents } = bisect(mesh, marked, bisections);
      for (const triangle of marked)
        expect(parents.filter((parent) => parent === triangle).length).toBeGreaterThanOrEqual(2 * bisections);
      mesh = connect(triangulation);
    }
    checkMesh(mesh, domain);
    expect(smallestAngle(mesh)).toBeGreaterThan(angle / 3);
  });
  fc.assert(property, { seed: 1991, numRuns: 30 });
});

test('a corner at the origin can be refined to 1e-30', () => {
  let mesh = firstMesh(square);
  for (let level = 0; level < 100; level++)
    mesh = connect(bisect(mesh, [locate(mesh, 2e-40, 1e-40).triangle], 2).triangulation);
  checkMesh(mesh, square.domain);
  expect(Math.min(...mesh.vertices.filter((x) => x > 0))).toBeLessThan(1e-30);
});

test.each([
  [{ marking: 'doerfler', theta: 0.4 }, [7], 36 / 83],
  [{ marking: 'doerfler', theta: 0.5 }, [2, 7], 61 / 83],
  [{ marking: 'doerfler', theta: 0.75 }, [1, 2, 5, 7], 79 / 83],
  [{ marking: 'maximum', theta: 0.6 }, [2, 7], 61 / 83],
  [{ marking: 'uniform' }, [0, 1, 2, 3, 4, 5, 6, 7], 1],
])('%j marks %j', (settings, triangles, share) => {
  const marked = mark(
    firstMesh(square),
    Float64Array.of(1, 3, 5, 1, 1, 3, 1, 6),
    { ...square.adapt, ...settings },
    0,
  );
  expect([...marked.triangles]).toEqual(triangles);
  expect(marked.share).toBeCloseTo(share, 12);
});

test('a run stops for the first reason that it meets', async () => {
  const runWith = (adapt) => reportOf(onSquare({ data: { f: 1 } }, { adapt }));
  expect(await runWith({ maxSteps: 3 })).toMatchObject({ stopped: 'maxSteps', steps: { length: 3 } });
  expect(await runWith({ maxDofs: 5 })).toMatchObject({ stopped: 'maxDofs', steps: [{ dofs: 25 }] });
  expect(await runWith({ marking: 'uniform', maxDofs: 81 })).toMatchObject({
    stopped: 'maxDofs',
    steps: [{ dofs: 25 }, { dofs: 81 }],
  });
  expect(await runWith({ marking: 'manual', marks: [[[0.1, 0.05]]] })).toMatchObject({
    stopped: 'end',
    steps: { length: 2 },
  });
  const { stopped, steps } = await runWith({ tolerance: 0.1 });
  expect(stopped).toBe('tolerance');
  expect(steps.findIndex(({ estimate, energy }) => estimate <= 0.1 * Math.sqrt(energy))).toBe(
    steps.length - 1,
  );
});

test('far from the origin, refinement ends where the coordinates do', async () => {
  const { domain, mesh } = parseScenario(await preset('l-shape'));
  const model = { id: 'diffusion', data: { f: 1 } };
  const { stopped, message } = await reportOf({
    version: 1,
    domain: moved(domain, 1, [1e11, 0]),
    mesh,
    model,
    scheme: { degree: 3 },
  });
  expect(stopped).toBe('failed');
  expect(message).toMatch(/floating-point/);
});
