import {
  RESIDUAL_ESTIMATOR,
  residualEstimator,
  residualNorm,
  smoothingComponent,
  solverOptions,
  solverReadings,
} from '../../complementarity/declaration';
import type { FieldDeclaration, ModelDeclaration } from '../declaration';
import { quantity } from '../scalar-datum';
import { rounded } from '../showcase';

const tex = String.raw;

const field = (id: string, label: string, symbol: string, unit: string, help: string): FieldDeclaration => ({
  id,
  label,
  symbol,
  unit,
  help,
  kind: 'potential',
});

/** Saturates the water in a year, or sooner where diffusion would otherwise carry it all across this size. */
const sourceFor = (size: number): number => rounded(Math.max(2.3, 44 / size ** 2));

export const twoPhase: ModelDeclaration = {
  id: 'two-phase',
  label: 'Hydrogen in clay (stand-in model)',
  help: 'Hydrogen dissolves in the pore water until that can hold no more, and then gas appears. Ben Gharbia et al. (2022) print no equations, so these stand in for theirs, after the MoMaS benchmark. Lengths are in metres.',
  equation: tex`\begin{gathered}\partial_t(\phi\rho_wS)+\nabla\cdot(\rho_wq_l-j)=0\\\partial_t(\phi cS+\phi\rho_g(1-S))\qquad\\\qquad+\nabla\cdot(cq_l+\rho_gq_g+j)=f\\0\le1-S\perp M_hHP_g-c\ge0\end{gathered}`,
  norm: residualNorm,
  lengthUnit: 'm',
  time: { end: 5, step: 0.1, unit: 'years' },
  nonlinear: {
    stopping: 'adaptive',
    share: 1,
    tolerance: 1e-6,
    maxIterations: 25,
    measure: tex`\eta_{\mathrm{lin}}`,
  },
  data: [
    quantity(
      'f',
      'Hydrogen source',
      'f',
      'g/m³/year',
      '0',
      'What corrosion releases in the rock. It must not be negative.',
    ),
    quantity(
      'K',
      'Permeability',
      'k',
      'm²',
      '5e-20',
      tex`Each phase flows by $q=-kk_r\nabla P/\text{viscosity}$, with van Genuchten’s and Mualem’s laws.`,
    ),
    quantity('porosity', 'Porosity', tex`\phi`, '', '0.15', 'The share of the rock that is pores.'),
    quantity(
      'D',
      'Diffusivity',
      'D',
      'm²/s',
      '3e-9',
      tex`Dissolved hydrogen diffuses by $j=-\phi SD\nabla c$.`,
    ),
    quantity(
      'initial',
      'Initial pressure',
      'P_0',
      'MPa',
      '1',
      'At first the pores are full of clean water at this pressure.',
    ),
  ],
  example: (size) => ({ f: String(sourceFor(size)) }),
  // Gas appears far from the boundary, and dissolves again once the source has stopped.
  showcase({ breadth }) {
    const step = rounded(breadth ** 2 / 100, 1);
    return {
      model: { data: { f: `t <= ${rounded(20 * step)} ? ${rounded(0.6 / step)} : 0` } },
      adapt: { marking: 'uniform', maxDofs: 2500 },
      time: { end: rounded(50 * step), step },
    };
  },
  boundaryKinds: [
    {
      id: 'dirichlet',
      label: 'Open to clean water',
      symbol: 'P-P_0',
      unit: 'MPa',
      help: 'Water without hydrogen, at this much above the initial pressure.',
    },
    {
      id: 'neumann',
      label: 'Hydrogen inflow',
      labelOfZero: 'Tight wall',
      symbol: 'Q',
      unit: 'g/m²/year',
      help: 'Hydrogen comes in, and no water crosses. Zero is a wall.',
    },
  ],
  fields: [
    field('solution', 'Gas', '1-S', '%', 'The share of the pores that gas fills.'),
    field(
      'dissolved',
      'Dissolved',
      'c',
      'g/m³',
      'The hydrogen in the water. By Henry’s law it holds at most 15.3 g/m³ for each MPa of gas pressure.',
    ),
    field(
      'pressure',
      'Pressure',
      'P',
      'MPa',
      'The pressure of the water. Gas must push water away to make room.',
    ),
    {
      id: 'indicators',
      label: 'Indicators',
      symbol: tex`\eta_K`,
      kind: 'density',
      help: 'Where the solver has left its residual. They say nothing of the mesh.',
    },
  ],
  lines: [{ id: 'gas', label: 'Gas zone', help: 'The border of the zone where there is gas.' }],
  components: [
    smoothingComponent,
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: tex`\eta_{\mathrm{lin}}`,
      help: 'What more Newton steps would remove, of the balances and of the constraint.',
    },
    {
      id: 'algebraic',
      label: 'Algebraic',
      symbol: tex`\eta_{\mathrm{alg}}`,
      help: 'What more GMRES iterations would remove.',
    },
  ],
  readings: [
    { id: 'zone', label: 'Gas zone', unit: '%', help: 'The share of the pores that lies in cells with gas.' },
    { id: 'pressure', label: 'Greatest pressure', unit: 'MPa', help: 'Of the water.' },
    {
      id: 'hydrogen',
      label: 'Hydrogen',
      unit: 'g',
      help: 'Dissolved and as gas, in a slice 1 m thick or a column of 1 m².',
    },
    ...solverReadings,
  ],
  schemes: [
    {
      id: 'two-point',
      label: 'Upwind finite volumes',
      help: 'Two-point fluxes and backward Euler, on the cells of an interval or round the vertices in the plane. The mesh stays fixed; uniform marking first makes it as fine as the unknowns allow.',
      degrees: [0],
      options: solverOptions({ method: 'smoothing', complementarity: 'min', mu: 1e-4, hasInterior: false }),
      estimator: RESIDUAL_ESTIMATOR,
      hasLowerBound: false,
    },
  ],
  estimators: [{ ...residualEstimator, obstacle: () => null }],
};
