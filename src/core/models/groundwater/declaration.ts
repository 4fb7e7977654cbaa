import type { FieldDeclaration, Labelled, ModelDeclaration } from '../declaration';
import { choice, options } from './settings/options';
import { sites } from './settings/sites';
import { soilData } from './settings/soil';
import { soluteData } from './settings/solute';
import { waterData } from './settings/water';
import { showcase } from './showcase';

const tex = String.raw;

const reading = (id: string, label: string, unit: string, help: string): Labelled => ({
  id,
  label,
  help,
  ...(unit && { unit }),
});
const field = (id: string, label: string, symbol: string, unit: string, help: string): FieldDeclaration => ({
  ...reading(id, label, unit, help),
  symbol,
  kind: 'potential',
  isOptional: true,
});
const MISFIT = 'What is there and what has gone, less what was there and has come, as a share of the latter.';

export const groundwater: ModelDeclaration = {
  id: 'groundwater',
  label: 'Groundwater',
  help: 'Water flows through the ground, between rivers and wells, and carries a contaminant. Lengths are in metres, and times in days.',
  equation: tex`\begin{gathered}\partial_t\theta+\nabla\cdot v=q,\ \ v=-bK\nabla h\\\partial_tB+\nabla\cdot(cv-S\nabla c)=f-\lambda B\\B=\theta c+\rho_bw(c)\end{gathered}`,
  norm: { label: 'error of the cell values', symbol: tex`\|u-u_D\|_{L^2}` },
  needsPlane: true,
  lengthUnit: 'm',
  data: [...soilData, ...waterData, ...soluteData],
  options,
  sites,
  time: { end: 1000, step: 20, unit: 'days', mayBeSteady: true },
  nonlinear: {
    stopping: 'classical',
    share: 0.1,
    tolerance: 1e-11,
    maxIterations: 30,
    measure: tex`\textstyle\sum|\text{imbalance}|/\sum|\text{term}|`,
  },
  showcase,
  probed: ({ options: chosen }, { readings }) =>
    chosen!.watch !== 'head' && readings && 'solute' in readings ? 'concentration' : 'head',
  readings: [
    {
      ...reading(
        'well-concentration',
        'Concentration at wells',
        'g/m³',
        'The breakthrough curves: the solute in the water of each well.',
      ),
      perSite: true,
    },
    { ...reading('well-head', 'Head at wells', 'm', 'The level of the water in each well.'), perSite: true },
    reading('solute', 'Solute in the ground', 'g', 'Dissolved and sorbed.'),
    reading('solute-in', 'Solute added', 'g', 'So far, by spills and by water that enters.'),
    reading('solute-out', 'Solute removed', 'g', 'So far, by wells and by water that leaves.'),
    reading('solute-decayed', 'Solute decayed', 'g', 'So far.'),
    reading('solute-misfit', 'Gap in the solute budget', '', MISFIT),
    reading('highest', 'Highest concentration', 'g/m³', 'Of all cells.'),
    reading('lowest', 'Lowest concentration', 'g/m³', 'A negative value is an undershoot of the scheme.'),
    reading(
      'negative-couplings',
      'Negative couplings',
      '%',
      'The edges with $S_{DE}<0$. Where there are none, weighted and upwind fluxes cannot overshoot.',
    ),
    reading('water', 'Water in the ground', 'm³', 'In all layers.'),
    reading('water-in', 'Water added', 'm³', 'So far: by recharge, by wells and across the boundary.'),
    reading('water-out', 'Water removed', 'm³', 'So far: by wells, by discharge and across the boundary.'),
    reading('water-misfit', 'Gap in the water budget', '', MISFIT),
    reading('leakage', 'Leakage', 'm³/day', 'From the upper aquifer to the lower.'),
    reading(
      'flow-iterations',
      'Iterations for the flow',
      '',
      'Of Newton’s method, in the solve that was accepted.',
    ),
  ],
  boundaryKinds: [
    {
      id: 'dirichlet',
      label: 'Fixed head',
      symbol: 'h',
      unit: 'm',
      help: 'The level of a river or a lake. In a section, it is the pressure head plus $y$.',
    },
    {
      id: 'neumann',
      label: 'Fixed inflow',
      labelOfZero: 'Tight wall',
      symbol: tex`-v\cdot n`,
      unit: 'm²/day',
      help: 'The water that enters on each metre of the edge. In a section, that is the rain in m/day. Zero is a tight wall.',
    },
  ],
  fields: [
    field(
      'concentration',
      'Concentration',
      'c',
      'g/m³',
      'Of the solute in the water. It is drawn linear between the cells’ values.',
    ),
    {
      ...field(
        'head',
        'Head',
        'h',
        'm',
        'The level to which water rises in a pipe. Water flows from high heads to low ones.',
      ),
      isOptional: false,
    },
    field('lower-head', 'Lower head', 'h_2', 'm', 'The head in the lower aquifer.'),
    field('content', 'Water content', tex`\theta`, '', 'The share of the volume that is water.'),
    field(
      'pressure',
      'Pressure',
      tex`\psi`,
      'm',
      'The pressure head $h-y$. It is negative above the water table.',
    ),
    {
      ...field('velocity', 'Flow', 'v', 'm²/day', 'The water that crosses a metre of the drawing in a day.'),
      kind: 'vector',
    },
    {
      id: 'indicators',
      label: 'Indicators',
      symbol: tex`\eta_K`,
      kind: 'density',
      help: 'Each triangle’s share of the error in space. It decides where the mesh refines and coarsens.',
    },
    {
      id: 'error',
      label: 'Error',
      kind: 'density',
      help: 'The true error on each triangle. It needs an exact solution.',
    },
  ],
  lines: [
    {
      id: 'streamlines',
      label: 'Streamlines',
      help: 'The paths that the water would take if the flow stayed as it is. They are redrawn when it has changed by 5 %, or a pump has.',
    },
    { id: 'contours', label: 'Head contours', help: 'Lines of equal head.' },
    { id: 'table', label: 'Water table', help: 'Below it, the soil is saturated.' },
  ],
  components: [
    { id: 'space', label: 'Space', symbol: tex`\eta_{\mathrm{sp}}`, help: 'What a finer mesh would reduce.' },
    { id: 'time', label: 'Time', symbol: tex`\eta_{\mathrm{tm}}`, help: 'What a shorter step would reduce.' },
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: tex`\eta_{\mathrm{lin}}`,
      help: 'The change that another iteration of Newton’s method is expected to make.',
    },
    {
      id: 'initial',
      label: 'Initial value',
      symbol: tex`\eta_0`,
      help: 'What the first mesh misses of the initial solute.',
    },
    {
      id: 'lumping',
      label: 'Balance',
      symbol: tex`\eta_{\mathrm{Q}}`,
      help: 'What fails to balance point by point: by lumping, by changes of mesh, and as data change within a step.',
    },
    {
      id: 'edges',
      label: 'Edges',
      symbol: tex`\eta_{\mathrm{E}}`,
      help: 'How far the solute misses its condition on the boundary.',
    },
  ],
  schemes: [
    {
      id: 'fv-vertex',
      label: 'Vertex-centred volumes',
      help: 'Each vertex has a cell, in which water and solute balance exactly.',
      degrees: [1],
      estimator: 'gradient',
      hasLowerBound: false,
      options: [
        choice(
          'flux',
          'Dispersion',
          'How the coupling $S_{DE}$ of two cells is found, and likewise that of the flow.',
          [
            'combined',
            'Finite elements',
            'The combined scheme. It suits every mesh and tensor, but a coupling may be negative.',
          ],
          [
            'two-point',
            'Two points',
            'Pure finite volumes. No coupling is negative, but the scheme is consistent only for a scalar $S$ on a Delaunay mesh, or a tensor along a grid.',
          ],
        ),
        choice(
          'convection',
          'Convection',
          'Which concentration the water carries from one cell to the next.',
          ['weighted', 'Péclet weighted', 'As close to the mean as dispersion allows without overshoots.'],
          ['centred', 'Centred', 'The mean of the two. It oscillates where cells are too large.'],
          ['upwind', 'Upwind', 'That of the cell it leaves. It smears the plume.'],
        ),
        choice(
          'linear',
          'Linear solver',
          'For the systems of Newton’s method.',
          ['direct', 'Direct', 'Sparse LU.'],
          ['bicgstab', 'Bi-CGStab', 'Iterative, with an incomplete factorization.'],
        ),
      ],
    },
  ],
  estimators: [
    {
      id: 'gradient',
      label: 'Gradient indicator',
      source: 'Vohralík (2007)',
      formula: tex`\eta^2=\eta_{\mathrm{sp}}^2+\eta_{\mathrm{tm}}^2+\eta_{\mathrm{lin}}^2`,
      help: 'The distance between the cell values and the function that is linear through them, in space and in time. It is no bound, and does not see errors that have built up.',
      obstacle: () => null,
    },
    {
      id: 'bound',
      label: 'Bound on the transport',
      source: 'after Chalhoub, Ern, Sayah and Vohralík',
      formula: tex`\eta\le\Gamma\,(\eta_0+\eta_{\mathrm{sp}}+\eta_{\mathrm{tm}}+\eta_{\mathrm{Q}}+\eta_{\mathrm{E}})`,
      help: tex`Bounds the error of the plume in the computed flow, and says nothing of the error of that flow. It needs linear sorption and a run in time. $R$ is the water and the sorbent, and $\Gamma\ge1$ pays for how a change of mesh changes $R$.`,
      norm: {
        label: 'error of the plume, in the computed flow',
        symbol: tex`\bigl(\tfrac12\|R^{1/2}e\|^2+\int_0^t\|S^{1/2}\nabla e\|^2\bigr)^{1/2}`,
      },
      obstacle: () => null,
    },
  ],
};
