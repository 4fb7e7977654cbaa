import { valueAt } from '../core/fem/piecewise-polynomial';
import type { Frame } from '../core/frame';
import { locate } from '../core/mesh/locate';
import { aquifer, corner, layers } from './box-problems';
import type { Change, Lesson, Run } from './lesson';
import {
  between,
  claim,
  effectivity,
  effectivityOf,
  errorOf,
  formula,
  isBound,
  near,
  reading,
  text,
  up,
} from './writing';

const uniformly: Change = { adapt: { marking: 'uniform' } };
const withExponent = (alpha: number): Change => ({ parameters: { alpha } });

/** How many times fewer vertices this run needs for the last error of uniform refinement, on its own log–log line. */
function saving(run: Run): number {
  const { last } = run.with(uniformly);
  const found = run.steps.findIndex((step) => errorOf(step) <= errorOf(last));
  const [a, b] = found > 0 ? run.steps.slice(found - 1) : run.steps.slice(-2);
  const share = Math.log(errorOf(last) / errorOf(a)) / Math.log(errorOf(b) / errorOf(a));
  return last.dofs / (a.dofs * (b.dofs / a.dofs) ** share);
}

/** The least value of u_h, which is at a vertex. */
function lowest({ mesh, fields: { solution } }: Frame): number {
  const at = (t: number): number[] => [
    valueAt(solution, t, 0, 0),
    valueAt(solution, t, 1, 0),
    valueAt(solution, t, 0, 1),
  ];
  return mesh.regions.reduce((least, _, triangle) => Math.min(least, ...at(triangle)), Infinity);
}

/** The concentration 800 downstream of the leak, at this height. */
function downstream(run: Run, height: number): number {
  const { mesh, fields } = run.frame(-1);
  const place = locate(mesh, 800, height);
  return place ? valueAt(fields.solution, place.triangle, place.xi, place.eta) : NaN;
}

const ROUND_OFF = 1e-12;
const [SAND, SILT] = [125, 275];

export const boxes: Lesson = {
  scenario: corner,
  sources: [
    {
      authors: 'Carstensen, Lazarov and Tomov',
      year: 2003,
      title: 'Explicit and averaging a posteriori error estimates for adaptive finite volume methods',
    },
  ],
  cover: { change: layers, step: 3, field: 'solution' },
  pages: [
    {
      title: 'One balance for each vertex',
      change: {
        mesh: { kind: 'grid', nx: 4, ny: 4 },
        adapt: { maxSteps: 3 },
        estimator: { id: 'box-residual' },
      },
      view: { field: 'solution', step: 1 },
      text: [
        text`Join the middle of each triangle to the middles of its edges, and every vertex gets a *box* $V$, its control volume. The solution is linear on the triangles, but its equations belong to the boxes: what flows out of one is what is made in it. For now there is no flow $w$, and $K=1$.`,
        formula`\int_{\partial V}\sigma_h\cdot n=\int_V f,\qquad\sigma_h=wu_h-K\nabla u_h`,
        claim(
          (run) => effectivity(run.last) > 2,
        )`The flux $\sigma_h$ jumps across the edges of the triangles. Those jumps give an estimate that is ${(run) => effectivity(run.last)} times the true error on the last mesh.`,
        text`Another way is *averaging*: fit one affine function to $\sigma_h$ in each box, and measure what is left over.`,
      ],
      question: 'How will the averaging estimate compare with the true error?',
      answers: [
        ['Several times too large, as the jumps are', (run) => effectivity(run.last) > 2],
        ['A little too large', (run) => between(effectivity(run.last), 1, 2)],
        ['A little too small', (run) => between(effectivity(run.last), 0.5, 1)],
      ],
      trial: {
        label: 'Average in the boxes',
        change: { estimator: { id: 'box-averaging', others: ['box-residual'] } },
        view: { field: 'indicators', step: 3 },
      },
      explanation: [
        claim((run) =>
          run.steps.every((step) => effectivity(step) < 1),
        )`It is ${(run) => effectivity(run.last)} times the error, where the jumps give ${(run) => effectivityOf(run.last, 'box-residual')}.`,
        text`Both are *indicators*: they follow the error up to a constant that nobody knows. That is enough to steer the mesh, but the nearer number is no promise.`,
      ],
    },
    {
      title: 'Three singularities',
      view: { field: 'mesh' },
      sliders: ['alpha'],
      text: [
        text`The exact solution is $u=r^\alpha\sin\alpha\theta$. For $\alpha<1$ its gradient is infinite at the inner corner. The marking is by *equidistribution*: of $N$ triangles, those are refined that carry more than $1/N$ of $\eta^2$.`,
        reading(
          (run) => saving(run) > 0,
        )`Uniform refinement reaches the error ${(run) => errorOf(run.with(uniformly).last)} with ${(run) => run.with(uniformly).last.dofs} vertices. That is ${saving} times as many as the adaptive mesh needs.`,
      ],
      question: text`Which of $\alpha=1/2$, $2/3$ and $4/3$ will gain most from adaptivity?`,
      answers: [
        [text`$\alpha=4/3$, the smoothest`, (run) => saving(run.with(withExponent(4 / 3))) > saving(run)],
        [text`$\alpha=1/2$, the roughest`, (run, before) => saving(run) > 1.1 * saving(before)],
        ['All three gain the same', (run, before) => near(saving(run), saving(before))],
      ],
      trial: {
        label: 'Compare the three',
        change: withExponent(1 / 2),
        compare: [withExponent(2 / 3), withExponent(4 / 3)],
      },
      explanation: [
        claim(
          (run) => saving(run.with(withExponent(4 / 3))) < 1.5,
        )`The saving is ${saving} times for $\alpha=1/2$, and only ${(run) => saving(run.with(withExponent(4 / 3)))} for $\alpha=4/3$.`,
        text`On uniform meshes the error falls like $h^\alpha$, but never faster than $h$. So for $\alpha<1$ the saving grows with every step, and above 1 there is little to gain.`,
      ],
    },
    {
      title: 'A flow through three layers',
      change: { ...layers, adapt: { maxDofs: 400 } },
      view: { field: 'solution', meshLines: false },
      text: [
        text`A substance enters at the top left, where $u=1$, and the flow $w=(1,-\tfrac12)$ carries it down through layers with $K=0.01$, $0.05$ and $0.001$. The true $u$ lies between 0 and 1.`,
        text`The scheme is *upwind*: across the border of two boxes, the flow carries the value at the vertex that it comes from. That costs accuracy, and the estimate has a term for it.`,
        claim((run) =>
          run.steps.every((_, k) => lowest(run.frame(k + 1)) > -ROUND_OFF),
        )`No step has a negative value.`,
      ],
      question: text`The centred scheme carries the value of $u_h$ on the border itself. What will it give?`,
      answers: [
        [
          'A smaller estimate, and no harm done',
          (run, before) => run.first.estimate < before.first.estimate && lowest(run.frame(1)) > -ROUND_OFF,
        ],
        [
          'A smaller estimate, but negative concentrations',
          (run, before) => run.first.estimate < before.first.estimate && lowest(run.frame(1)) < -ROUND_OFF,
        ],
        ['A larger estimate', (run, before) => run.first.estimate > before.first.estimate],
      ],
      trial: {
        label: 'Centre the convection',
        change: { scheme: { convection: 'centred' } },
        view: { step: 1 },
      },
      explanation: [
        claim(
          (run) => lowest(run.frame(1)) < lowest(run.frame(-1)),
        )`On the first mesh the estimate falls from ${(_, before) => up(before.first.estimate)} to ${(run) => up(run.first.estimate)}, but $u_h$ dips to ${(run) => lowest(run.frame(1))}. On the last it dips to ${(run) => lowest(run.frame(-1))}.`,
        'Where the flow outruns diffusion across a box, the centred balance lets a high value downstream push its neighbour down. Upwinding never does.',
      ],
    },
    {
      title: 'Benzene in an aquifer',
      change: { ...aquifer, estimator: { id: 'dual-cells' }, adapt: { maxDofs: 500 } },
      view: { field: 'solution', meshLines: false },
      text: [
        text`This is a vertical cut through the ground, 1000 long. Water flows to the right, and benzene leaks into it on the left, with up to 30 mg/l. On its way the benzene decays, and the pores spread it: ten times more along the flow than across.`,
        text`The upper half of the leak lies in a layer of silt, the outlined band. There the water is ten times slower than in the sand round it.`,
        claim(
          (run) => downstream(run, SAND) > 1,
        )`In the sand below the silt, 800 downstream, the water holds ${(run) => downstream(run, SAND)} mg/l.`,
      ],
      question: 'If the silt were sand too, how much benzene would its water hold 800 downstream?',
      answers: [
        [
          'Less: faster water washes it away',
          (run, before) => downstream(run, SILT) < 0.8 * downstream(before, SILT),
        ],
        ['About the same', (run, before) => near(downstream(run, SILT), downstream(before, SILT), 0.2)],
        ['Several times more', (run, before) => downstream(run, SILT) > 2 * downstream(before, SILT)],
      ],
      trial: { label: 'Turn the silt to sand', change: { parameters: { slow: 64 } } },
      explanation: [
        claim(
          (run, before) => downstream(run, SILT) > downstream(before, SILT),
        )`It rises from ${(_, before) => downstream(before, SILT)} to ${(run) => downstream(run, SILT)} mg/l. Slow water gives the benzene time to decay.`,
        claim((run) =>
          isBound(run.last),
        )`The two indicators have no weights for $K$, so their size would mean little in these units. This page repairs the flux in each box instead, which gives a guaranteed bound: ${(run) => up((100 * run.last.estimate) / run.last.solutionNorm)} % of the solution’s size on this coarse mesh.`,
      ],
    },
  ],
};
