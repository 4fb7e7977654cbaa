// What can be looked into, and why not. This holds no numerics, so the page may import it.
import type { Step } from '../frame';
import { intervalOf } from '../interval/strip';
import type { FieldDeclaration } from '../models/declaration';
import { isElementScheme } from '../models/diffusion/methods/element-schemes';
import type { Scenario } from '../scenario';

export type Inspection = 'patch' | 'circle' | 'reference' | 'marking';

/** The fields that the inspections are about. */
export const inspectedFields = { flux: 'flux', indicators: 'indicators', error: 'error' } as const;

/** What stands in for the true error's map where there is no exact solution. */
export const referenceField: FieldDeclaration = {
  id: inspectedFields.error,
  label: 'Reference error',
  symbol: String.raw`\|K^{1/2}\nabla(u_{\mathrm{ref}}-u_h)\|_K`,
  kind: 'density',
  help: 'The distance from a finer solution on each triangle.',
};

/** Why an inspection does not apply to a run, in a few words; null if it does. */
export function obstacleTo(
  inspection: Inspection,
  { domain, model, scheme, estimator, solver, adapt }: Scenario,
  step?: Step,
): string | null {
  if (intervalOf(domain)) return 'needs two dimensions';
  // The tools solve a step again from its mesh alone, and take its flux to be continuous.
  if (solver.id !== 'direct') return 'needs the direct solver';
  if (scheme.id === 'cutfem') return 'needs a mesh that follows the interface';
  if (inspection !== 'circle' && (adapt.marking === 'hp' || adapt.marking === 'hp-remesh'))
    return 'needs one degree on all triangles';
  if (inspection === 'marking' && scheme.id === 'lagrange') return null;
  if (model.id !== 'diffusion') return 'is for diffusion only';
  if (inspection === 'patch') {
    if (!isElementScheme(scheme.id)) return 'is not for mixed elements or finite volumes';
    if (estimator.id !== 'patch') return 'needs the estimator “Patchwise equilibration”';
  }
  if (inspection === 'circle' && step && (step.standing === 'indicator' || !('flux' in step.components)))
    return 'needs an estimator that equilibrates the flux';
  return null;
}

/** Terms this far below the diameter are round-off. */
const NEGLIGIBLE = 1e-9;

/**
 * The diameter ‖K^−½(K∇u_h + σ_h)‖ of Prager and Synge's circle, and the other components that do not vanish.
 * Without any, the exact flux lies on the circle.
 */
export function circleOf({ components }: Step): { diameter: number; disturbances: string[] } {
  const { flux: diameter, ...rest } = components;
  return { diameter, disturbances: Object.keys(rest).filter((id) => rest[id] > NEGLIGIBLE * diameter) };
}
