import { bisect } from '../mesh/bisect';
import { connect, type Triangulation } from '../mesh/mesh';
import { loadDiffusionProblem } from '../models/diffusion/engine';
import type { Scenario } from '../scenario';
import { lagrange } from '../schemes/lagrange';

export interface MarkingCost {
  refined: Triangulation;
  dofs: number;
  /** The triangles that are cut though not marked, so that no vertex hangs. */
  closure: number;
}

export async function costOfMarking(
  scenario: Scenario,
  mesh: Triangulation,
  marked: number[],
): Promise<MarkingCost> {
  const { triangulation, parents } = bisect(connect(mesh), marked, scenario.adapt.bisections);
  const cut = new Set(parents.filter((parent, child) => parent === parents[child - 1]));
  const finer = connect(triangulation);
  // Continuous elements serve every model.
  const dofs =
    scenario.scheme.id === 'lagrange'
      ? lagrange.countDofs(finer, scenario.scheme)
      : (await loadDiffusionProblem(scenario)).countDofs(finer);
  return { refined: triangulation, dofs, closure: cut.size - marked.length };
}
