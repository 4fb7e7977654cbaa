import type { Formula } from '../formula/formula';
import { triangleOf, type Triangulation } from '../mesh/mesh';

/**
 * A `dirichlet` formula has the terms g, ∂g/∂x, ∂g/∂y, and in time ∂g/∂t. Any other has the prescribed normal component, or the
 * two components of a vector whose normal component is prescribed.
 */
export interface Condition {
  kind: string;
  formula: Formula;
}

/** By boundary part, then by region: data that are derived from an exact solution depend on the material. */
export type Conditions = Condition[][];

export function conditionOn(
  { sides, regions }: Triangulation,
  conditions: Conditions,
  side: number,
): Condition {
  return conditions[sides[side]][regions[triangleOf(side)]];
}

/** Whether a boundary side prescribes a flux, and not the value. */
export const neumannTest =
  (mesh: Triangulation, conditions: Conditions) =>
  (side: number): boolean =>
    conditionOn(mesh, conditions, side).kind !== 'dirichlet';
