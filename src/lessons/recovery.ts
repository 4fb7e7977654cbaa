import { ROUND_OFF } from './fluxes';
import type { Change, Lesson, Run } from './lesson';
import { rectangle } from './shapes';
import { between, claim, effectivity, effectivityOf, errorOf, formula, text, up } from './writing';

/** A whole wave to each cell: every hat function takes as much from a crest as from a trough. */
const ripples: Change = {
  domain: { parts: [{ name: 'insulated', edges: [0, 2] }] },
  model: {
    exact: '(1 - cos(8 pi x)) / (8 pi)',
    boundary: { default: { dirichlet: '0' }, insulated: { neumann: '0' } },
  },
  adapt: { maxSteps: 1 },
};

const sees = ({ first }: Run, id: string): boolean => effectivityOf(first, id) > 0.5;

export const recovery: Lesson = {
  scenario: {
    version: 1,
    title: 'When smoothing fails',
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    model: { id: 'diffusion', exact: 'sin(pi x) sin(pi y)', boundary: { default: { dirichlet: '0' } } },
    estimator: { id: 'l2-recovery' },
    adapt: { marking: 'uniform', maxSteps: 3 },
  },
  sources: [
    {
      authors: 'Cai and Zhang',
      year: 2010,
      title:
        'Flux recovery and a posteriori error estimators: conforming elements for scalar elliptic equations',
    },
  ],
  cover: { change: { ...ripples, adapt: { maxSteps: 3 } }, step: 3, field: 'solution' },
  pages: [
    {
      title: 'Just smooth the flux',
      change: { adapt: { maxSteps: 1 } },
      view: { field: 'raw-flux', beside: 'flux' },
      text: [
        text`A popular estimator skips the book-keeping. It *recovers* a flux $\sigma_h$, the nearest to the raw one that has no jumps, and takes it for the exact flux:`,
        formula`\chi=\min_{\sigma_h}\|\nabla u_h+\sigma_h\|`,
        text`The source $f$ is never used. No theorem makes $\chi$ a bound, so the app calls it an *indicator*.`,
      ],
      question:
        'The page’s solution is one smooth hill. How near to the error is $\\chi$ after two refinements?',
      answers: [
        ['Within a fifth of it', (run) => between(effectivity(run.last), 0.8, 1.2)],
        ['Less than half of it', (run) => effectivity(run.last) < 0.5],
        ['More than twice it', (run) => effectivity(run.last) > 2],
      ],
      trial: { label: 'Refine twice', change: { adapt: { maxSteps: 3 } } },
      explanation: [
        claim(
          (run) => run.last.standing === 'indicator',
        )`It says ${(run) => up(run.last.estimate)}, and the error is ${(run) => errorOf(run.last)}.`,
        'On a smooth problem and a fine mesh, the size of the jumps tells the size of the error well. That is why recovery is so widely used.',
      ],
    },
    {
      title: 'A source that the mesh cannot see',
      change: { ...ripples, mesh: { kind: 'grid', nx: 32, ny: 32 } },
      view: { surface: true },
      text: [
        'This page’s source has four waves from left to right, and so has its solution. The top and the bottom of the plate are insulated.',
        formula`f=-8\pi\cos 8\pi x,\qquad u=\frac{1-\cos 8\pi x}{8\pi}`,
        claim((run) =>
          between(effectivity(run.last), 0.5, 2),
        )`With eight cells to a wave, $\chi$ is ${(run) => up(run.last.estimate)} and the error ${(run) => errorOf(run.last)}.`,
      ],
      question: 'With one cell to a wave the error will be far larger. What will $\\chi$ say?',
      answers: [
        ['Something as large', (run) => effectivity(run.last) > 0.5],
        ['Somewhat too little', (run) => between(effectivity(run.last), ROUND_OFF, 0.5)],
        ['Zero', (run) => effectivity(run.last) < ROUND_OFF],
      ],
      trial: {
        label: 'Use one cell to a wave',
        change: { mesh: { kind: 'grid', nx: 4, ny: 4 } },
        view: { surface: false, field: 'error' },
      },
      explanation: [
        claim(
          ({ last }) => last.estimate < ROUND_OFF && last.solutionNorm < ROUND_OFF,
        )`It says zero, up to round-off. The true error is ${(run) => errorOf(run.last)}, spread evenly over the triangles: the whole solution is missing.`,
        text`Under each hat function the crests and troughs of $f$ cancel. So $u_h=0$, whose flux is perfectly smooth. A method that trusted $\chi$ would stop here.`,
      ],
    },
    {
      title: 'Look at the equation',
      change: ripples,
      view: { field: 'error' },
      text: [
        text`The cure is to ask how well the recovered flux balances the source. One way adds the *residual*, scaled by the size $h$ of the triangles:`,
        formula`\zeta^2=\chi^2+\|h\,(f-\nabla\cdot\sigma_h)\|^2`,
        text`Another, *H(div) recovery*, fits $\sigma_h$ to the raw flux and to the source at once. Its estimate $\xi$ is again just the distance from the raw flux.`,
      ],
      question: 'Which of the two notices the missing waves?',
      answers: [
        ['Both', (run) => sees(run, 'l2-recovery-residual') && sees(run, 'hdiv-recovery')],
        [text`Only $\zeta$`, (run) => sees(run, 'l2-recovery-residual') && !sees(run, 'hdiv-recovery')],
        [text`Only $\xi$`, (run) => !sees(run, 'l2-recovery-residual') && sees(run, 'hdiv-recovery')],
      ],
      trial: {
        label: 'Compute both',
        change: { estimator: { others: ['l2-recovery-residual', 'hdiv-recovery', 'patch'] } },
      },
      explanation: [
        claim(
          ({ first: { others } }) =>
            others!.patch.standing === 'guaranteed' && others!['hdiv-recovery'].estimate < ROUND_OFF,
        )`The error is ${(run) => errorOf(run.first)}. Here $\zeta$ is ${(run) => up(run.first.others!['l2-recovery-residual'].estimate)}, and $\xi$ is zero again, up to round-off. The equilibrated bound is ${(run) => up(run.first.others!.patch.estimate)}.`,
        'A flux on this mesh cannot follow the waves, however it is fitted. Only a term that holds the source itself is sure to see them, as the source detail of the guaranteed bound does.',
      ],
    },
  ],
};
