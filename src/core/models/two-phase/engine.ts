import { newtonOf } from '../../complementarity/settings';
import type { Engine } from '../../engine';
import { firstNodes } from '../../interval/loop';
import { intervalOf } from '../../interval/strip';
import { meshDomain } from '../../mesh/generate/mesh-domain';
import type { MeshSettings, Scenario } from '../../scenario';
import { requireFitForTime } from '../../time/obstacles';
import { adaptInTime } from '../../time/time-loop';
import { TwoPhaseProblem } from './problem';

export const runTwoPhase: Engine = async function* (scenario, options) {
  requireFitForTime(scenario);
  const isInterval = intervalOf(scenario.domain) !== null;
  const newton = newtonOf(scenario);
  const problem = new TwoPhaseProblem(scenario, newton);
  const fixed: Scenario = {
    ...scenario,
    mesh: fixedMesh(scenario, problem),
    adapt: { ...scenario.adapt, marking: 'none' },
  };
  const frames = adaptInTime(fixed, problem, options);
  try {
    for (let next = frames.next(); ; next = frames.next()) {
      if (next.done) return next.value;
      const { step } = next.value;
      if (isInterval) for (const counted of [step, ...step.attempts!]) counted.elements /= 2;
      yield next.value;
    }
  } finally {
    newton.release();
  }
};

/** Uniform marking doubles the cells while the unknowns allow. It meshes anew, since bisection makes obtuse angles. */
function fixedMesh(scenario: Scenario, problem: TwoPhaseProblem): MeshSettings {
  const { domain, adapt } = scenario;
  const isInterval = intervalOf(domain) !== null;
  let mesh: MeshSettings = isInterval
    ? { kind: 'grid', nx: firstNodes(scenario).length - 1, ny: 1 }
    : scenario.mesh;
  for (
    let level = 0;
    adapt.marking === 'uniform' && mesh.kind !== 'given' && level < scenario.time!.levels;
    level++
  ) {
    const finer: MeshSettings =
      mesh.kind === 'delaunay'
        ? { ...mesh, size: mesh.size * Math.SQRT1_2 }
        : { ...mesh, nx: 2 * mesh.nx, ny: isInterval ? 1 : 2 * mesh.ny };
    const { vertices, regions } = meshDomain(domain, finer).triangulation;
    if (problem.countDofs({ nVertices: vertices.length / 2, nTriangles: regions.length }) > adapt.maxDofs)
      break;
    mesh = finer;
  }
  return mesh;
}
