// The estimators that equilibrate the fluxes of finite elements.
import type { EstimatorDeclaration } from '../../declaration';
import { isElementScheme } from './element-schemes';

type Obstacle = EstimatorDeclaration['obstacle'];

const only =
  (ids: string[], reason: string): Obstacle =>
  ({ id }) =>
    ids.includes(id) ? null : reason;
const needsContinuous = only(['lagrange'], 'needs continuous elements');
const needsNonconforming = only(['nonconforming'], 'needs nonconforming elements');
const needsDg = only(['dg'], 'needs discontinuous Galerkin');

const tex = String.raw;
const formula = tex`\eta_K^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}})^2+(\eta_{\mathrm{NC}}+\eta_{\mathrm{D}})^2`;
const patchwise = { source: 'Dolejší, Ern and Vohralík (2015)', formula };
const averaging = { source: 'Cuiyu He (preprint)', formula };

export const elementEstimators: EstimatorDeclaration[] = [
  {
    id: 'patch',
    label: 'Patchwise equilibration',
    ...patchwise,
    help: 'Repairs the flux by one small problem on the triangles round each vertex, and a solution that jumps by another.',
    obstacle: ({ id }) =>
      isElementScheme(id) ? null : 'needs continuous, nonconforming or discontinuous elements',
  },
  {
    id: 'patch-nodal',
    label: 'Patchwise flux, nodal averaging',
    ...patchwise,
    help: 'The patchwise flux with a cheaper potential: the average of the solution’s values at each node.',
    obstacle: only(['nonconforming', 'dg'], 'needs nonconforming or discontinuous elements'),
  },
  {
    id: 'direct',
    label: 'Direct flux',
    source: 'Mozolevski and Valmorbida (2016)',
    formula,
    help: 'The scheme’s own edge fluxes already balance each triangle. They are extended inwards in $RT_{p-1}$, with no patch problem.',
    obstacle: needsDg,
  },
  {
    id: 'averaging-penalty',
    label: 'Averaging, repaired by the penalty',
    ...averaging,
    help: 'Averages the flux across each edge and adds the penalized jump. It is the direct flux one degree higher, in $RT_p$.',
    obstacle: needsDg,
  },
  {
    id: 'averaging-moments',
    label: 'Averaging, repaired by edge moments',
    ...averaging,
    help: 'Averages the flux across each edge, then adds the residuals of that edge’s shape functions.',
    obstacle: (scheme) =>
      needsNonconforming(scheme) ?? (scheme.degree % 2 === 1 ? null : 'needs an odd degree'),
  },
  {
    id: 'averaging-totals',
    label: 'Averaging, repaired by edge totals',
    ...averaging,
    help: 'Averages the flux across each edge, then corrects only the total through it: just enough to balance each triangle.',
    obstacle: needsNonconforming,
  },
  {
    id: 'averaging-global',
    label: 'Averaging, repaired globally',
    ...averaging,
    help: 'Averages the flux across each edge. One sparse system then finds the smallest edge fluxes that restore the balance.',
    obstacle: needsContinuous,
  },
  {
    id: 'averaging-walk',
    label: 'Averaging, repaired by a walk',
    ...averaging,
    help: 'Averages the flux across each edge, then walks round each vertex and hands on what each triangle loses to the next.',
    obstacle: needsContinuous,
  },
  {
    id: 'averaging-energy',
    label: 'Averaging, by a walk of least energy',
    ...averaging,
    help: 'The walk round each vertex, with the circulation that gives the correction the least energy.',
    obstacle: needsContinuous,
  },
  {
    id: 'averaging-classical',
    label: 'Equilibrated residuals',
    ...averaging,
    help: 'The classical method: a walk round each vertex finds edge fluxes that are linear and balance every hat function on each triangle.',
    obstacle: (scheme) => needsContinuous(scheme) ?? (scheme.degree === 1 ? null : 'needs degree 1'),
  },
];
