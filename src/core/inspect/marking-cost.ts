import { refine } from '../adapt/refine';
import { connect, NONE, type Triangulation } from '../mesh/mesh';
import { copyOf, survivors } from '../mesh/survivors';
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
  const finer = refine(scenario, connect(mesh), marked);
  const cut = mesh.regions.length - survivors(mesh, finer).filter((old) => old !== NONE).length;
  // Continuous elements serve every model.
  const dofs =
    scenario.scheme.id === 'lagrange'
      ? lagrange.countDofs(finer, scenario.scheme)
      : (await loadDiffusionProblem(scenario)).countDofs(finer);
  return { refined: copyOf(finer), dofs, closure: Math.max(cut - marked.length, 0) };
}
