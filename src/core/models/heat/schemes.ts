// The seven schemes of Ern and Vohralík (2010), each with its flux. A step is the steady scheme with a storage term.
import { dataOnSubmesh, productions } from '../../data/submesh-data';
import { penaltyFlux } from '../../estimators/averaging/penalty-flux';
import { diamondFlux } from '../../estimators/diamonds';
import { equilibrateDualCells } from '../../estimators/dual-cells';
import type { Solution } from '../../estimators/estimator';
import { Equilibration } from '../../estimators/equilibration';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { SIX_WAY, THREE_WAY, type Split } from '../../mesh/submesh';
import { solveCells } from '../../schemes/cell-system';
import { diffusionBy } from '../../schemes/fv-convection';
import { areasOf } from '../../fem/calculus';
import { sideOutflows } from '../../schemes/control-volumes';
import { dg } from '../../schemes/dg';
import { cellCentred } from '../../schemes/fv-cell';
import { faceCentred } from '../../schemes/fv-face';
import { vertexCentred } from '../../schemes/fv-vertex';
import { lagrange } from '../../schemes/lagrange';
import { mixed } from '../../schemes/mixed';
import { nonconforming } from '../../schemes/nonconforming';
import type { Scheme } from '../../schemes/scheme';
import type { Conductivity } from '../../data/conductivity';
import type { DiscreteData } from '../diffusion/discrete-data';
import { onBroken, onContinuous, onPostprocessed, type InitialProjection } from './initial-value';

/** A flux whose divergence has the totals of the source on the cells: the triangles, or their children. */
export interface BalancedFlux {
  flux: RaviartThomasField;
  cells: DiscreteData;
  split?: Split;
}

export interface HeatScheme {
  steady: Scheme;
  initial: InitialProjection;
  /** The solution's source is f̃ − (uⁿ − uⁿ⁻¹)/τ. */
  balance(solution: Solution): BalancedFlux;
}

const onTriangles =
  (fluxOf: (solution: Solution) => RaviartThomasField): HeatScheme['balance'] =>
  (solution) => ({ flux: fluxOf(solution), cells: solution.data });

const onChildren =
  (
    split: Split,
    fluxOf: (cells: DiscreteData, solution: Solution) => RaviartThomasField,
  ): HeatScheme['balance'] =>
  (solution) => {
    const cells = dataOnSubmesh(solution.data, solution.equation, split);
    return { flux: fluxOf(cells, solution), cells, split };
  };

/** Two-point fluxes are left out: their values stand at circumcentres, and the bound needs them to be means. */
const cellsInTime: Scheme = {
  countDofs: cellCentred.countDofs,
  solve(data, settings, equation) {
    if (settings.flux === 'mixed') return cellCentred.solve(data, settings, equation);
    const { mesh } = data;
    const still = new Float64Array(mesh.twins.length);
    const { law, postprocess } = diffusionBy(data, settings.flux, still);
    const stored = areasOf(mesh).map((area) => area * data.storage!.rate);
    const found = solveCells(
      data,
      law,
      { own: still, beyond: still, given: still },
      stored,
      productions(data),
    );
    return { ...found, u: postprocess(found), isContinuous: false };
  },
};

/** While the data stand still, the patches keep their factors. */
const equilibrations = new WeakMap<Conductivity, Equilibration>();

const byPatches = onTriangles(({ data, u, gradient }) => {
  const { mesh, conductivity, source, inflows } = data;
  if (!equilibrations.has(conductivity))
    equilibrations.set(
      conductivity,
      new Equilibration(mesh, conductivity, (side) => inflows.has(side), true),
    );
  return equilibrations
    .get(conductivity)!
    .reconstruct({ flux: conductivity.fluxOf(gradient), source, inflows }, u.degree);
});

const ownFlux = onTriangles(({ flux }) => flux!);

export const heatSchemes: Record<string, HeatScheme> = {
  lagrange: { steady: lagrange, initial: onContinuous, balance: byPatches },
  nonconforming: { steady: nonconforming, initial: onBroken, balance: byPatches },
  dg: {
    steady: dg,
    initial: onBroken,
    balance: onTriangles((solution) => penaltyFlux(solution, solution.u.degree)),
  },
  mixed: { steady: mixed, initial: onPostprocessed, balance: ownFlux },
  'fv-cell': { steady: cellsInTime, initial: onPostprocessed, balance: ownFlux },
  'fv-vertex': {
    steady: vertexCentred,
    initial: onContinuous,
    balance: onChildren(SIX_WAY, (cells, solution) =>
      equilibrateDualCells(
        cells,
        solution,
        sideOutflows(solution.data, solution.gradient).map((outflow) => outflow / 2),
      ),
    ),
  },
  'fv-face': { steady: faceCentred, initial: onBroken, balance: onChildren(THREE_WAY, diamondFlux) },
};
