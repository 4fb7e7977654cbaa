import { conditionOn } from '../data/boundary';
import { toPhysicalGradient, trace } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { gradientTable } from '../fem/reference';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf } from '../mesh/mesh';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { SideQuadrature } from '../quadrature/side-quadrature';
import { cutOffs, jumpWeight, scalesOf, type ElementScales } from './element-scales';
import type { Estimator, Solution } from './estimator';

/**
 * β²‖f − div τ‖² for τ = −K∇u_h, and the jumps of τ·n and of u_h, each interior edge shared by its two triangles.
 * The weights are robust in the jumps of K (Cai, Cai and Zhang 2020) and in the reaction (Verfürth).
 */
export const residualIndicator: Estimator = (solution) => {
  const { data } = solution;
  const scales = scalesOf(data);
  const flux = data.conductivity.fluxOf(solution.gradient);
  const misfits = elementResiduals(data, flux);
  const residual = cutOffs(scales).map((beta, triangle) => beta * misfits[triangle]);
  const jump = jumpTerms(solution, flux, scales);
  return {
    indicators: residual.map((term, triangle) => Math.hypot(term, jump[triangle])),
    terms: { residual, jump },
    standing: 'indicator',
    caveats: [],
    pictures: () => ({ fields: {} }),
  };
};

function elementResiduals({ mesh, source }: DiscreteData, flux: PiecewisePolynomial): Float64Array {
  const [nFlux, nSource] = [dimension(flux.degree), dimension(source.degree)];
  const table = gradientTable(flux.degree, flux.degree);
  const map = new AffineMap(mesh);
  const slopes = new Float64Array(4 * nFlux);
  return new Float64Array(mesh.nTriangles).map((_, triangle) => {
    slopes.fill(0);
    for (let d = 0; d < 2; d++) {
      table.addTo(slopes, 2 * nFlux * d, flux.coefficients, (2 * triangle + d) * nFlux);
      toPhysicalGradient(map.moveTo(triangle), slopes, 2 * nFlux * d, nFlux);
    }
    let mean2 = source.remainders2?.[triangle] ?? 0;
    for (let j = 0; j < Math.max(nFlux, nSource); j++) {
      const f = j < nSource ? source.coefficients[triangle * nSource + j] : 0;
      mean2 += (f - (j < nFlux ? slopes[j] + slopes[3 * nFlux + j] : 0)) ** 2;
    }
    return Math.sqrt((mean2 * map.det) / 2);
  });
}

/** The mean square of a + b on a side, in Legendre's basis. With `turn` = −1, b runs the other way. */
function meanSquareOfSum(a: Float64Array, b: Float64Array, turn: 1 | -1): number {
  let sum = 0;
  for (let k = 0; k < Math.max(a.length, b.length); k++) sum += ((a[k] ?? 0) + turn ** k * (b[k] ?? 0)) ** 2;
  return sum;
}

function jumpTerms(
  { data: { mesh, inflows, conditions }, u, isContinuous }: Solution,
  flux: PiecewisePolynomial,
  { diameters, conductivities, reactions }: ElementScales,
): Float64Array {
  const squares = new Float64Array(mesh.nTriangles);
  const rule = new SideQuadrature(u.degree);
  mesh.twins.forEach((twin, side) => {
    if (twin > side) return;
    const segment = segmentOf(mesh, side);
    const { length, nx, ny } = segment;
    const along = (of: number, sign: number): Float64Array => {
      const second = trace(flux, of, 1);
      return trace(flux, of, 0).map((first, k) => sign * (first * nx + second[k] * ny));
    };
    const inflow = inflows.get(side);
    let [ofFlux, ofValue] = [0, 0];
    if (twin !== NONE) {
      ofFlux = meanSquareOfSum(along(side, 1), along(twin, -1), -1);
      if (!isContinuous)
        ofValue = meanSquareOfSum(
          trace(u, side),
          trace(u, twin).map((c) => -c),
          -1,
        );
    } else if (inflow) {
      ofFlux = meanSquareOfSum(along(side, 1), inflow.coefficients, 1) + inflow.remainder2;
    } else if (!isContinuous) {
      const [g] = rule.on(segment, conditionOn(mesh, conditions, side).formula).values;
      const own = trace(u, side);
      for (let i = 0; i < rule.n; i++)
        ofValue += rule.weights[i] * (g[i] - rule.combine(own, 0, own.length, i)) ** 2;
    }
    // On the boundary, one triangle takes both halves.
    const [a, b] = [triangleOf(side), Math.floor((twin === NONE ? side : twin) / 3)];
    const larger = Math.max(conductivities[a], conductivities[b]);
    const smaller = Math.min(conductivities[a], conductivities[b]);
    for (const k of [a, b])
      squares[k] +=
        (jumpWeight(diameters[k], larger, reactions[k]) * length * ofFlux + smaller * ofValue) / 2;
  });
  return squares.map(Math.sqrt);
}
