import { areEqual } from '../arrays';
import type { Solution } from '../estimators/estimator';
import { connect, type Triangulation } from '../mesh/mesh';
import { loadDiffusionProblem } from '../models/diffusion/engine';
import type { Scenario } from '../scenario';

let last: { problem: string; solution: Solution } | null = null;

/** The solution of a step, from its mesh alone. The last one is kept, since questions come in series. */
export async function solveAgain(scenario: Scenario, mesh: Triangulation): Promise<Solution> {
  const problem = JSON.stringify([scenario.domain, scenario.parameters, scenario.model, scenario.scheme]);
  const known = last?.problem === problem ? last.solution : null;
  const parts = ['vertices', 'triangles', 'regions', 'sides'] as const;
  if (known && parts.every((part) => areEqual(known.data.mesh[part], mesh[part]))) return known;
  const solution = (await loadDiffusionProblem(scenario)).solve(connect(mesh));
  last = { problem, solution };
  return solution;
}
