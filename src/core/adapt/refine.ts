import { bisect } from '../mesh/bisect';
import { remeshDelaunay } from '../mesh/generate/delaunay/remesh';
import { meshDomain } from '../mesh/generate/mesh-domain';
import { connect, type Mesh } from '../mesh/mesh';
import { redGreenBlue } from '../mesh/red-green-blue';
import type { Scenario } from '../scenario';
import { refinementOf } from './refinement-rule';

/** A generated mesh is made strictly Delaunay if its successors will be. A grid or a given mesh stays as it is. */
export function firstMesh(scenario: Scenario): { mesh: Mesh; caveats: string[] } {
  const { triangulation, caveats } = meshDomain(scenario.domain, scenario.mesh);
  const isStrict = scenario.mesh.kind === 'delaunay' && refinementOf(scenario) === 'delaunay';
  return { mesh: isStrict ? connect(remeshDelaunay(triangulation, [])) : triangulation, caveats };
}

/** By the scenario's rule. */
export function refine(scenario: Scenario, mesh: Mesh, marked: ArrayLike<number>): Mesh {
  switch (refinementOf(scenario)) {
    case 'bisection':
      return connect(bisect(mesh, marked, scenario.adapt.bisections).triangulation);
    case 'red-green-blue':
      return connect(redGreenBlue(mesh, marked).triangulation);
    case 'delaunay':
      return connect(remeshDelaunay(mesh, marked));
  }
}
