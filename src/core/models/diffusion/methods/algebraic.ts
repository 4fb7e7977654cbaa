import type { Additions, FieldDeclaration } from '../../declaration';

const tex = String.raw;

const map = (field: Omit<FieldDeclaration, 'kind'>): FieldDeclaration => ({
  ...field,
  kind: 'density',
  isOptional: true,
});

export const algebraic: Additions = {
  fields: [
    map({
      id: 'algebraic-estimate',
      repairs: 'algebraic-error',
      label: 'Algebraic estimate',
      symbol: tex`\eta_{\mathrm{alg},K}`,
      help: 'How much the flux still changes on each triangle when the solver goes on.',
    }),
    map({
      id: 'algebraic-error',
      label: 'Algebraic error',
      symbol: tex`\|K^{1/2}\nabla(u_h-u_h^i)\|_K`,
      help: 'The distance of the iterate from the exact solution of the linear system, which a direct solver finds for this picture.',
    }),
    map({
      id: 'discretization-estimate',
      repairs: 'discretization-error',
      label: 'Discretization estimate',
      symbol: tex`\eta_{\mathrm{disc},K}`,
      help: 'The part of the estimate that a finer mesh would reduce. It steers the refinement.',
    }),
    map({
      id: 'discretization-error',
      label: 'Discretization error',
      symbol: tex`\|K^{1/2}\nabla(u-u_h)\|_K`,
      help: 'The error that is left once the linear system is solved exactly. It needs an exact solution.',
    }),
  ],
  components: [
    {
      id: 'flux-jump',
      label: 'Flux jumps',
      symbol: tex`\eta_{\mathrm{FJ}}`,
      help: 'The price of a reconstructed flux that jumps where nodes hang or degrees differ.',
    },
    {
      id: 'algebraic',
      label: 'Algebraic',
      symbol: tex`\eta_{\mathrm{alg}}`,
      help: 'The error of stopping the linear solver: how much the flux changes in the iterations that follow.',
    },
    {
      id: 'remainder',
      label: 'Remainder',
      symbol: tex`\eta_{\mathrm{rem}}`,
      help: 'A safe but crude bound on all that those further iterations still leave, from their residual.',
    },
    {
      id: 'discretization',
      label: 'Discretization',
      symbol: tex`\eta_{\mathrm{disc}}`,
      help: 'All the terms that the mesh is to blame for, added on each triangle.',
    },
  ],
};
