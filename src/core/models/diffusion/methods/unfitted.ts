// The scheme whose mesh ignores the interface between two materials, and its indicator.
import type { Additions, EstimatorDeclaration } from '../../declaration';

const tex = String.raw;

/** For the estimators that apply to every other scheme. */
export const needsFittedMesh: EstimatorDeclaration['obstacle'] = ({ id }) =>
  id === 'cutfem' ? 'needs a mesh that follows the materials' : null;

const jump = { placeholder: '0, or that of the exact solution', default: '' };

export const unfitted: Additions = {
  schemes: [
    {
      id: 'cutfem',
      label: 'Unfitted CutFEM',
      degrees: [1],
      options: [
        {
          id: 'levelSet',
          label: 'Level set',
          symbol: tex`\varphi`,
          placeholder: 'none: the border of the regions',
          default: '',
          help: tex`The interface is the curve $\varphi=0$, and inside is where $\varphi<0$. Let $K$ and $f$ switch on the same curve, as in “r < 0.5 ? 1 : 100”.`,
        },
        {
          id: 'fluxJump',
          label: 'Flux jump',
          symbol: tex`[K\nabla u\cdot n]`,
          ...jump,
          help: 'Inside minus outside, with $n$ pointing out: the heat that the interface itself produces per unit length.',
        },
        {
          id: 'valueJump',
          label: 'Value jump',
          symbol: '[u]',
          ...jump,
          help: 'The solution just inside the interface, minus that just outside.',
        },
        {
          id: 'penalty',
          label: 'Nitsche penalty',
          symbol: tex`\gamma`,
          min: 2,
          max: 1e4,
          default: () => 10,
          help: tex`A gap between the two solutions on the interface costs $\gamma k_\Gamma/h$ times its square, with $k_\Gamma=k_1k_2/(k_1+k_2)$.`,
        },
        {
          id: 'ghostPenalty',
          label: 'Ghost penalty',
          symbol: tex`\gamma_g`,
          min: 1e-4,
          max: 100,
          default: () => 0.1,
          help: 'Penalizes kinks across the edges of cut triangles, so that the solution on a sliver follows its neighbours.',
        },
      ],
      estimator: 'immersed-flux',
      hasLowerBound: false,
      help: 'The mesh ignores the interface between two materials. A cut triangle carries one linear function for each, and Nitsche’s method glues them together.',
    },
  ],
  estimators: [
    {
      id: 'immersed-flux',
      label: 'Immersed flux',
      source: 'Capatina, Gouasmi and He (2026)',
      formula: tex`\eta_K=\eta_{\mathrm{F}}`,
      help: tex`A walk round each vertex gives a flux that balances every triangle and bends at the interface. The error is at most $\eta+C(\eta_\Gamma+\varepsilon)$, with an unknown $C$.`,
      obstacle: ({ id }) => (id === 'cutfem' ? null : 'needs CutFEM'),
    },
  ],
  components: [
    {
      id: 'interface',
      label: 'Interface gaps (not added)',
      symbol: tex`\eta_\Gamma`,
      help: 'What the solution and the flux still jump by in cut triangles. Its constant is unknown and it is huge on slivers, so it stands apart.',
    },
    {
      id: 'data',
      label: 'Data detail (not added)',
      symbol: tex`\varepsilon`,
      help: 'The part of the source and of the flux jump that is too fine for the mesh. Its constant is unknown, so it stands apart.',
    },
  ],
  lines: [
    {
      id: 'interface',
      label: 'Interface',
      help: 'The interface as the scheme sees it: one straight chord in each cut triangle.',
    },
  ],
};
