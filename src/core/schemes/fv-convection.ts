import { dimension } from '../fem/dubiner';
import { fluxMass } from '../fem/flux-mass';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { AffineMap } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import type { ConvectionEquation, Transport } from '../models/convection/equation';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import { TriangleQuadrature } from '../quadrature/triangle-quadrature';
import type { OptionValue } from '../scenario';
import { lawOfMass, lawOfRows, solveCells, type DiffusiveLaw } from './cell-system';
import { diamondOutflows } from './diamond/flux';
import { cellCentred } from './fv-cell';
import type { MixedSolution } from './hybridization';
import { postprocess } from './postprocess';
import type { Scheme } from './scheme';
import { anchorAtCircumcentres, circumcentres, lumpedMass, sideResistances } from './two-point';
import { barycentres, convectiveLaw, sideFlows, type Centres } from './upwinding';

/** All that depends on the choice of the diffusive flux. */
export interface Diffusion {
  law: DiffusiveLaw;
  centres: Centres;
  /** The quadratic u_h with −K∇u_h = σ whose mean, or whose value at the centre, is the cell value. */
  postprocess(solution: MixedSolution): PiecewisePolynomial;
}

/** `flux` is `mixed`, `two-point` or `diamond`. `flows` has ∫w·n for each side. */
export function diffusionBy(data: DiscreteData, flux: OptionValue, flows: Float64Array): Diffusion {
  if (flux === 'two-point') {
    const centres = circumcentres(data);
    return {
      law: lawOfMass(data, lumpedMass(centres.resistances)),
      centres,
      postprocess: (solution) => anchorAtCircumcentres(postprocess(data, solution), sideResistances(data)),
    };
  }
  return {
    law:
      flux === 'diamond'
        ? lawOfRows(data, diamondOutflows(data, flows))
        : lawOfMass(data, fluxMass(new AffineMap(data.mesh), data.conductivity, 0)),
    centres: barycentres(data),
    postprocess: (solution) => postprocess(data, solution),
  };
}

/** The integral of a field over each triangle. */
export function cellTotals(mesh: Mesh, { degree, coefficients }: PiecewisePolynomial): Float64Array {
  const map = new AffineMap(mesh);
  return Float64Array.from(
    mesh.regions,
    (_, k) => (map.moveTo(k).det / 2) * coefficients[k * dimension(degree)],
  );
}

/** ∫r over each triangle, from r = μ − ½∇·w. */
export function absorptions(mesh: Mesh, transport: Transport[]): Float64Array {
  const map = new AffineMap(mesh);
  const rule = new TriangleQuadrature(mesh, 0);
  return Float64Array.from(mesh.regions, (region, triangle) => {
    const { rates } = transport[region];
    const area = map.moveTo(triangle).det / 2;
    if (rates.constants) return area * (rates.constants[0] - rates.constants[1] / 2);
    const [reaction, divergence] = rule.on(triangle, rates).values;
    let mean = 0;
    for (let q = 0; q < rule.n; q++) mean += rule.weights[q] * (reaction[q] - divergence[q] / 2);
    return area * mean;
  });
}

/** One value on each triangle, and Σ (F + W) + p_K ∫r = ∫f there (Vohralík 2006). */
export const convectedCells: Scheme = {
  countDofs: cellCentred.countDofs,
  solve(data, { flux, convection }, { transport }: ConvectionEquation) {
    const { mesh } = data;
    const flows = sideFlows(mesh, transport);
    const diffusion = diffusionBy(data, flux, flows);
    const solution = solveCells(
      data,
      diffusion.law,
      convectiveLaw(data, flows, diffusion.centres, convection),
      absorptions(mesh, transport),
      cellTotals(mesh, data.source),
    );
    return { ...solution, u: diffusion.postprocess(solution), isContinuous: false };
  },
};
