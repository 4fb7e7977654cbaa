import { conditionOn } from '../data/boundary';
import { dirichletSides } from '../data/dirichlet';
import { segmentOf } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { SideQuadrature } from '../quadrature/side-quadrature';

/** The L² projection of the data on each Dirichlet side, in Legendre's basis. */
export function dirichletTraces(
  { mesh, conditions }: Pick<DiscreteData, 'mesh' | 'conditions'>,
  degree: number,
): Map<number, Float64Array> {
  const traces = new Map<number, Float64Array>();
  const rule = new SideQuadrature(degree);
  for (const side of dirichletSides(mesh, conditions)) {
    const { formula } = conditionOn(mesh, conditions, side);
    const coefficients = new Float64Array(degree + 1);
    if (formula.constants) coefficients[0] = formula.constants[0];
    else rule.project(rule.on(segmentOf(mesh, side), formula).values[0], coefficients, 0, degree + 1);
    traces.set(side, coefficients);
  }
  return traces;
}
