import type { Patch } from '../../core/inspect/patch';
import type { View } from '../../scenario/view';

const tex = String.raw;

export const rawSymbol = ({ hasDiscreteFlux }: Patch): string =>
  hasDiscreteFlux ? tex`\psi_a\tau_h` : tex`-\psi_aK\nabla u_h`;

/** One step of the explanation: prose with TeX between dollars, round a formula. */
export interface Explanation {
  title: string;
  before: string;
  formula: string;
  after: string;
}

const whyItAddsUp: Record<Patch['kind'], string> = {
  interior: tex`Nothing leaves the patch, so its sources must add up to zero. They do: their sum is the weak form, tested with $v=\psi_a$. That is why the repair exists.`,
  neumann: tex`Only the given inflow $g$ crosses the boundary, so it and the sources must add up to zero. They do: their sum is the weak form, tested with $v=\psi_a$.`,
  dirichlet: tex`Here the sources need not add up to zero: $a$ lies where $u$ is fixed, and any flux may cross that boundary. What is left over leaves there. Try an inner vertex too.`,
};

export function explain(patch: Patch): Record<View['patch'], Explanation> {
  const { hasDiscreteFlux, kind, degree, balances } = patch;
  const flux = hasDiscreteFlux ? tex`\tau_h` : tex`-K\nabla u_h`;
  const coupling = hasDiscreteFlux ? tex`+\tau_h\cdot\nabla\psi_a` : tex`-K\nabla u_h\cdot\nabla\psi_a`;
  const own = hasDiscreteFlux
    ? tex` Here $\tau_h$ is $-K\nabla u_h$ with the scheme’s correction for the jumps of $u_h$.`
    : '';
  return {
    hat: {
      title: 'Cut the problem into patches',
      before: tex`To bound the error we need a flux that, like the exact $\sigma=-K\nabla u$, neither appears nor vanishes except by the source $f$. We build it in small pieces. The hat function $\psi_a$ is 1 at the vertex $a$ and 0 at all others.`,
      formula: tex`\textstyle\sum_a\psi_a=1`,
      after: `So the hats share out any field among the vertices. The share of $a$ lives on its patch: the ${balances.length === 1 ? 'triangle' : `${balances.length} triangles`} at $a$.`,
    },
    raw: {
      title: 'The computed flux leaks',
      before: `This is the share of $a$ in the computed flux. It fades to zero at the rim of the patch.${own}`,
      formula: rawSymbol(patch),
      after:
        'What leaves one triangle is not what enters the next: the normal component jumps. The wider an edge is drawn, the more flux appears or vanishes on it.',
    },
    repaired: {
      title: 'Repair it, as gently as possible',
      before: tex`Among the fields with no normal jumps (Raviart–Thomas, of degree ${degree}) that let nothing through the far sides${kind === 'interior' ? '' : ' and take their share of any given inflow'}, $\sigma_a$ is the nearest one that has the right source:`,
      formula: tex`\begin{gathered}\min\|K^{-1/2}(\sigma_a${hasDiscreteFlux ? tex`-\psi_a\tau_h` : tex`+\psi_aK\nabla u_h`})\|\\ \nabla\cdot\sigma_a=\Pi_{${degree}}(\psi_af${coupling})\end{gathered}`,
      after: tex`That source is the product rule for $\nabla\cdot(\psi_a\sigma)$, with $${flux}$ for $\sigma$; $\Pi_{${degree}}$ projects it on polynomials. The scale is the same as before, and the jumps are gone.`,
    },
    balance: {
      title: 'Every triangle balances',
      before: 'What flows out through the three sides of a triangle $T$ is what its source makes:',
      formula: tex`\int_{\partial T}\sigma_a\cdot n=\int_T(\psi_af${coupling})`,
      after: whyItAddsUp[kind],
    },
    sum: {
      title: 'Add up the patches',
      before: tex`No $\sigma_a$ has jumps, so their sum has none. The hats add up to 1 and their gradients to 0, so the sources add up to $f$:`,
      formula: tex`\textstyle\sigma_h=\sum_a\sigma_a,\qquad\nabla\cdot\sigma_h=\Pi_{${degree}}f`,
      after: tex`The distance from $-K\nabla u_h$ to $\sigma_h$ is the “Flux repair” of the estimate. Press Circle to see why it bounds the error.`,
    },
  };
}
