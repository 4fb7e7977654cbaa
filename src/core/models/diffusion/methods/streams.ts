// Patchwise equilibration one degree lower, with and without its minimization.
import type { EstimatorDeclaration } from '../../declaration';

const shared: Pick<EstimatorDeclaration, 'source' | 'formula' | 'obstacle'> = {
  source: 'Cai, Cai and Zhang (2020)',
  formula: String.raw`\eta_K^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}})^2+\eta_{\mathrm{D}}^2`,
  obstacle: ({ id }) => (id === 'lagrange' ? null : 'needs continuous elements'),
};

export const streamEstimators: EstimatorDeclaration[] = [
  {
    id: 'stream',
    label: 'Patch fluxes of one degree less',
    ...shared,
    help: 'A walk round each vertex gives a balanced flux in $RT_{p-1}$. The curl of a stream function then brings it as near to the computed flux as can be, in the norm weighted by $K^{-1}$.',
  },
  {
    id: 'stream-skipped',
    label: 'The same, without the minimization',
    ...shared,
    help: 'The balanced flux of the walk, as it is. It still gives an upper bound, but not a sharp one.',
  },
];
