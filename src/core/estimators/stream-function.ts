// Cai, Cai and Zhang (2020): for elements of degree k, patch fluxes in RT_(k−1) are enough. ψτ is not in that
// space, so the target is its interpolant; otherwise the estimate would not vanish for an exact solution.
import { dimension } from '../fem/dubiner';
import { momentTables } from '../fem/flux-from-moments';
import { fluxTable } from '../fem/raviart-thomas';
import { hatGradients, traceTable } from '../fem/reference';
import { range } from '../fem/table';
import { Equilibration } from './equilibration';
import { tablesFor, type Vector } from './equilibration-tables';
import type { Estimator } from './estimator';
import { patchPotential } from './patch-potential';
import { estimatorByRepair } from './repair';

/** The canonical interpolant in RT of a degree: it keeps the moments on the sides and inside. */
function interpolant(vector: Vector, degree: number): Vector {
  const own = (Math.sqrt(8 * vector[0].length + 1) - 3) / 2;
  const onSides = hatGradients.flatMap(([dXi, dEta], side) => {
    const [alongXi, alongEta] = vector.map((component) => traceTable(own, side).times(component));
    return range(degree + 1).map((m) => -dXi * alongXi[m] - dEta * alongEta[m]);
  });
  const inside = vector.flatMap((component) => [...component.subarray(0, dimension(degree - 1))]);
  const { sides, inner } = momentTables(degree);
  const coefficients = sides.times(Float64Array.from(onSides));
  inner.addTo(coefficients, 0, Float64Array.from(inside), 0);
  const both = fluxTable(degree, degree + 1).times(coefficients);
  return [both.subarray(0, dimension(degree + 1)), both.subarray(dimension(degree + 1))];
}

const interpolatingTables = tablesFor(interpolant);

export const streamFunctionEstimator = (minimizes: boolean): Estimator =>
  estimatorByRepair(({ data, u, gradient }) => {
    const { mesh, conductivity, source, inflows } = data;
    const equilibration = new Equilibration(mesh, conductivity, (side) => inflows.has(side));
    equilibration.tables = interpolatingTables;
    equilibration.minimizes = minimizes;
    return equilibration.reconstruct({ flux: conductivity.fluxOf(gradient), source, inflows }, u.degree - 1);
  }, patchPotential);
