// The estimators that recover a flux without equilibrating it, and the classical indicators.
import type { EstimatorDeclaration } from '../../declaration';
import { needsFittedMesh } from './unfitted';

const tex = String.raw;
const [F, R] = [tex`\eta_{\mathrm{F}}`, tex`\eta_{\mathrm{R}}`];

export const byRecovery: Pick<EstimatorDeclaration, 'source' | 'obstacle' | 'servesIntervals'> = {
  servesIntervals: true,
  source: 'Cai and Zhang (2010)',
  obstacle: ({ id }) => (id === 'lagrange' ? null : 'needs continuous elements'),
};

const byMultigrid: Pick<EstimatorDeclaration, 'source' | 'obstacle' | 'symbol' | 'formula'> = {
  source: byRecovery.source,
  symbol: tex`\xi`,
  formula: tex`\xi_K=${F}`,
  obstacle: (scheme) => byRecovery.obstacle(scheme) ?? (scheme.degree === 1 ? null : 'needs degree 1'),
};

export const recoveryEstimators: EstimatorDeclaration[] = [
  {
    ...byRecovery,
    id: 'l2-recovery',
    label: 'L² recovery alone',
    symbol: tex`\chi`,
    formula: tex`\chi_K=${F}`,
    help: 'The distance from the raw flux to the nearest one without jumps. It never looks at the equation, so it can miss the error entirely.',
  },
  {
    ...byRecovery,
    id: 'l2-recovery-residual',
    label: 'L² recovery with residual',
    symbol: tex`\zeta`,
    formula: tex`\zeta_K^2=${F}^2+${R}^2,\quad ${R}=\beta_K\|R\|_K`,
    help: tex`Adds the residual $R$ of the recovered flux in the equation, weighted by $\beta_K=h/\sqrt K$, or by $1/\sqrt r$ if that is less.`,
  },
  {
    ...byRecovery,
    id: 'hdiv-recovery',
    label: 'H(div) recovery alone',
    symbol: tex`\xi`,
    formula: tex`\xi_K=${F}`,
    help: 'The flux is fitted to the raw one and to the source at once, by least squares. It misses a source that the mesh cannot see.',
  },
  {
    ...byRecovery,
    id: 'hdiv-least-squares',
    label: 'H(div) least squares',
    symbol: tex`\eta`,
    formula: tex`\eta_K^2=${F}^2+${R}^2,\quad ${R}=\sqrt\gamma\,\|R\|_K`,
    help: tex`The whole least-squares functional, with the residual $R$ in one weight $\gamma$. It is exactly the error of solution and flux together in a stronger norm, but not in the energy norm.`,
  },
  {
    ...byRecovery,
    id: 'hdiv-recovery-residual',
    label: 'H(div) recovery with residual',
    symbol: tex`\hat\eta`,
    formula: tex`\hat\eta_K^2=${F}^2+${R}^2,\quad ${R}=\beta_K\|R\|_K`,
    help: tex`The H(div) flux, with its residual $R$ weighted by $\beta_K=h/\sqrt K$, or by $1/\sqrt r$ if that is less.`,
  },
  {
    ...byRecovery,
    id: 'hdiv-recovery-size',
    label: 'H(div) recovery with h × residual',
    symbol: tex`\varrho`,
    formula: tex`\varrho_K^2=${F}^2+${R}^2,\quad ${R}=\sqrt\gamma\,\tfrac{h}{L}\|R\|_K`,
    help: 'The H(div) flux, with its residual $R$ weighted by the size of the element alone. That term soon becomes negligible.',
  },
  {
    ...byRecovery,
    id: 'hdiv-friedrichs',
    label: 'H(div) recovery, Friedrichs bound',
    formula: tex`\eta^2=(\|${F}\|+\|${R}\|)^2+\|\eta_{\mathrm{D}}\|^2,\quad ${R}=\tfrac{C_{\mathrm{F}}}{\sqrt{K_{\min}}}\|R\|_K`,
    help: 'A guaranteed bound without equilibration: Friedrichs’ inequality pays for the residual $R$. It needs fixed values on the whole boundary.',
  },
  {
    ...byMultigrid,
    id: 'hdiv-multigrid',
    label: 'H(div) recovery by multigrid',
    help: 'V-cycles on the meshes of the run find the flux, until the residual has dropped a thousandfold.',
  },
  {
    ...byMultigrid,
    id: 'hdiv-one-cycle',
    label: 'H(div) recovery by one V-cycle',
    help: 'One V-cycle on each mesh, starting from the flux of the mesh before.',
  },
  {
    id: 'residual',
    servesIntervals: true,
    label: 'Residual indicator',
    source: 'Verfürth, with the weights of Cai, Cai and Zhang (2020)',
    formula: tex`\eta_K^2=${R}^2+\eta_{\mathrm{J}}^2`,
    help: 'The residual in each triangle and the jumps across its edges. It follows the error, with a constant that nobody knows.',
    obstacle: needsFittedMesh,
  },
  {
    id: 'zienkiewicz-zhu',
    label: 'Gradient averaging',
    source: 'Zienkiewicz and Zhu (1987)',
    formula: tex`\eta_K=\|K^{1/2}(G_h-\nabla u_h)\|_K`,
    help: 'Compares the gradient with its average $G_h$. Often very sharp for smooth solutions, but it takes a true kink between two materials for an error.',
    obstacle: needsFittedMesh,
  },
];
