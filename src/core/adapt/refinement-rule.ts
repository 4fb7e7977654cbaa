// Which rule refines the marked triangles. This holds no numerics, so the page may import it.
import { isHp } from '../hp/obstacle';
import { InputError } from '../input-error';
import { intervalOf } from '../interval/strip';
import type { AdaptSettings, Scenario } from '../scenario';

export type RefinementRule = Exclude<AdaptSettings['refinement'], 'auto'>;

/** The method that refines in a way of its own, or relies on bisection; null if there is a choice. */
export function ownerOfRefinement({
  domain,
  scheme,
  estimator,
  solver,
  adapt,
  time,
}: Scenario): string | null {
  if (time) return 'time stepping';
  if (intervalOf(domain)) return 'an interval';
  if (solver.id === 'gmres') return 'GMRES';
  if (isHp(adapt)) return 'hp-adaptivity';
  if (scheme.id === 'cutfem') return 'CutFEM';
  if (scheme.cells === 'squares') return 'a mesh of squares';
  const cycles = [estimator.id, ...estimator.others].some((id) => /^hdiv-(multigrid|one-cycle)$/.test(id));
  return cycles ? 'multigrid' : null;
}

export function requireFitRefinement(scenario: Scenario): void {
  const owner = ownerOfRefinement(scenario);
  if (owner && scenario.adapt.refinement !== 'auto')
    throw new InputError('adapt.refinement', `${owner} has a refinement of its own; choose "auto"`);
}

/** What `auto` stands for. */
export function usualRefinement({ model, mesh, scheme }: Scenario): RefinementRule {
  // Bisection keeps a grid of squares Delaunay, if not strictly, and diffusion never divides by the margin.
  if (scheme.flux === 'two-point')
    return model.id === 'diffusion' && mesh.kind === 'grid' ? 'bisection' : 'delaunay';
  return scheme.flux === 'diamond' || scheme.boxes === 'voronoi' ? 'red-green-blue' : 'bisection';
}

export const refinementOf = (scenario: Scenario): RefinementRule =>
  scenario.adapt.refinement === 'auto' ? usualRefinement(scenario) : scenario.adapt.refinement;
