import type { Frame, Step } from '../core/frame';
import type { TypedScenario } from '../scenario/shape';
import type { Change, Lesson, Run } from './lesson';
import { polygon, rectangle } from './shapes';
import { claim, effectivity, formula, isBound, near, reading, text, up } from './writing';

const [TABLE, STEP] = [1, 0.125];

const trench: TypedScenario = {
  version: 1,
  title: 'Water seeps into soil',
  domain: {
    outer: polygon(0, 0, 3, 0, 3, TABLE, 3, 3, 1, 3, 0, 3),
    parts: [
      { name: 'trench', ring: 0, edges: [4] },
      { name: 'lake', ring: 0, edges: [1] },
    ],
  },
  mesh: { kind: 'delaunay', size: 0.34 },
  parameters: { depth: 0.5 },
  sliders: { depth: { min: 0, max: 1 } },
  model: {
    id: 'richards',
    data: { K: 0.3, initial: `${TABLE} - y`, entry: 0, alpha: 1.5, shape: 0.5 },
    boundary: {
      default: { neumann: 0 },
      trench: { dirichlet: '-2 + (2 + depth) * min(1, 2 t)' },
      lake: { dirichlet: `${TABLE} - y` },
    },
  },
  scheme: { damping: 0.15 },
  time: { end: 10 * STEP, step: STEP, shortest: STEP / 4 },
  adapt: { marking: 'none' },
  nonlinear: { stopping: 'adaptive', maxIterations: 30 },
};

const manufactured: Change = {
  domain: { outer: rectangle(0, 0, 1, 1), parts: [] },
  mesh: { kind: 'grid', nx: 5, ny: 5 },
  model: {
    exact: '2 - exp(16 (1 + t^2) * x * y * (1 - x) * (1 - y))',
    data: { g: [-1, 0] },
    boundary: { default: { dirichlet: 1 } },
    options: { law: 'cubic', lambda: 20 },
  },
  time: { end: 0.6, step: 0.1 },
};

const classically: Change = { nonlinear: { stopping: 'classical' } };
const iterationsOf = (run: Run): number => run.steps.reduce((sum, step) => sum + step.iterations!, 0);
const growth = (run: Run, before: Run): number => run.last.estimate / before.last.estimate;
const waterGain = ({ first, last }: Run): number => last.readings!.water - first.readings!.water;
/** In per cent. */
const saving = (run: Run, before: Run): number => 100 * (1 - iterationsOf(run) / iterationsOf(before));
const halfway = ({ steps }: Run): Step => steps[steps.length / 2 - 1];
/** In per cent of the squared bound. */
const secondHalf = (run: Run): number => 100 * (1 - (halfway(run).estimate / run.last.estimate) ** 2);

/** The share of η² in the triangles whose centres pass a test. */
function shareWhere(
  { mesh: { vertices, triangles }, fields }: Frame,
  isIn: (x: number, y: number) => boolean,
): number {
  let [inside, all] = [0, 0];
  fields.indicators.coefficients.forEach((eta, triangle) => {
    const corners = Array.from(triangles.subarray(3 * triangle, 3 * triangle + 3));
    const [x, y] = [0, 1].map((d) => corners.reduce((sum, vertex) => sum + vertices[2 * vertex + d], 0) / 3);
    all += eta ** 2;
    if (isIn(x, y)) inside += eta ** 2;
  });
  return inside / all;
}

const atEdge = (run: Run): number => shareWhere(run.frame(-1), (x, y) => Math.hypot(x - 1, y - 3) < 0.5);

export const richards: Lesson = {
  scenario: trench,
  sources: [
    {
      authors: 'Mitra and Vohralík',
      year: 2022,
      title: 'A posteriori error estimates for the Richards equation',
    },
  ],
  cover: { step: 10, field: 'saturation' },
  pages: [
    {
      title: 'A trench above a water table',
      view: { field: 'saturation', plot: 'reading-water.parts' },
      sliders: ['depth'],
      text: [
        text`This is a vertical cut through the ground. A trench on the top left edge fills with water to the depth on the slider, and a lake at the lower right holds the water table. The *saturation* $S$ is the share of the pores that is wet. It depends on the pressure $p$, and so does the permeability $\kappa$: dry soil hardly conducts.`,
        formula`\partial_tS(p)=\nabla\cdot\bigl(K\kappa\,\nabla(p+y)\bigr)`,
        text`Beyond the pink lines the soil is *saturated*. It can store no more, so there the equation has no time derivative.`,
        reading((run) =>
          isBound(run.last),
        )`Since the first step, the soil has taken up ${waterGain} units of water. The *residual*, which is how far the computed flow is from satisfying the equation, is at most ${(run) => up(run.last.estimate)}.`,
      ],
      question: 'At the end, where is the mesh most to blame for the residual?',
      answers: [
        [
          'Along the water table, where the equation changes its type',
          (run) => shareWhere(run.frame(-1), (_, y) => Math.abs(y - TABLE) < 0.5) > 0.5,
        ],
        ['At the edge of the trench', (run) => atEdge(run) > 0.5],
        [
          'In the dry soil on the right',
          (run) => shareWhere(run.frame(-1), (x, y) => x > 2 && y > 1.5) > 0.5,
        ],
      ],
      trial: { label: 'Show the indicators', view: { field: 'indicators' } },
      explanation: [
        claim(
          (run) => atEdge(run) > 0.5,
        )`The few triangles at the edge carry ${(run) => 100 * atEdge(run)} % of the squared indicators. There a fixed pressure meets a tight surface, and the flow is singular.`,
        text`Play the run from its start to see the *wetting front* in the indicators too. The water table hardly shows: pressure and flow pass through it without a jump.`,
      ],
    },
    {
      title: 'When to stop iterating',
      change: classically,
      view: { field: 'saturation', plot: 'iterations.parts' },
      text: [
        text`Each time step is a nonlinear problem, which is solved by a sequence of linear ones. The *classical* rule goes on until the pressure changes by less than $10^{-4}$.`,
        reading(
          (run) => run.scenario.nonlinear!.stopping === 'classical',
        )`That took ${iterationsOf} iterations. They leave a linearization error of ${(run) => run.last.components.linearization}, beside ${(run) => run.last.components.flux} from the mesh.`,
        text`The flux of every iterate can be repaired, so both parts, $\eta_{\mathrm{lin}}$ and the mesh’s $\eta_{\mathrm F}$, are known all along. The *adaptive* rule stops as soon as`,
        formula`\eta_{\mathrm{lin}}\le0.1\,\eta_{\mathrm F}.`,
      ],
      question: 'What will the adaptive rule do to the bound?',
      answers: [
        ['Change it by less than 5 %', (run, before) => near(growth(run, before), 1, 0.05)],
        ['Raise it by about a third', (run, before) => near(growth(run, before), 4 / 3, 0.2)],
        ['Double it, or worse', (run, before) => growth(run, before) > 2],
      ],
      trial: { label: 'Stop adaptively', change: { nonlinear: { stopping: 'adaptive' } } },
      explanation: [
        claim(
          (run, before) => 2 * iterationsOf(run) < iterationsOf(before) && isBound(run.last),
        )`${iterationsOf} iterations do the work of ${(_, before) => iterationsOf(before)}. The bound was ${(_, before) => up(before.last.estimate)}. It is now ${(run) => up(run.last.estimate)}, and still guaranteed.`,
        claim((run, before) =>
          near(waterGain(run), waterGain(before), 0.05),
        )`The water taken up is ${waterGain} in place of ${(_, before) => waterGain(before)}. Further iterations only polish the solution of a mesh that is itself much further off.`,
      ],
    },
    {
      title: 'Which linear problem?',
      view: { field: 'saturation', plot: 'iterations.parts' },
      text: [
        text`Each linear problem lets the saturation follow the new pressure with some slope $L$:`,
        formula`S(p^i)\approx S(p^{i-1})+L\,(p^i-p^{i-1})`,
        text`The *modified L-scheme* takes a little more than $S'$ for $L$, and keeps the old $\kappa$.`,
        reading(
          (run) => run.scenario.scheme.linearization === 'modified-l',
        )`Over the whole run it needs ${iterationsOf} iterations.`,
        text`*Newton’s* method takes $L=S'$, and lets $\kappa$ follow too. Near the solution, each of its iterations doubles the number of correct digits.`,
      ],
      question: 'How many of the iterations will Newton’s method save?',
      answers: [
        ['None: it needs more', (run, before) => saving(run, before) <= 0],
        ['Some, but less than half', (run, before) => saving(run, before) > 0 && saving(run, before) < 50],
        ['Most of them', (run, before) => saving(run, before) >= 50],
      ],
      trial: { label: 'Use Newton’s method', change: { scheme: { linearization: 'newton' } } },
      explanation: [
        claim(
          (run, before) => saving(run, before) > 0,
        )`It needs ${iterationsOf}, which saves ${saving} %. The adaptive rule asks for about one digit, so it stops before Newton’s speed can tell.`,
        text`Under *Method* you can try four more. Picard’s takes $L=0$, so that a change of the saturation comes back as a source, divided by the time step. When an iteration fails, the step is halved. Try Picard’s, and see whether that helps.`,
      ],
    },
    {
      title: 'From the residual to the error',
      change: manufactured,
      view: { field: 'saturation', plot: 'estimate.parts' },
      text: [
        text`A small residual is not yet a small error: in a nonlinear flow, an early slip may grow. Here the exact solution is known, in a soil with $\kappa=S^3$.`,
        claim(
          (run) => isBound(run.last) && effectivity(run.last) > 1,
        )`The bound is ${(run) => effectivity(run.last)} times the true residual. The second half of the run adds ${secondHalf} % of its square.`,
        text`*Gronwall’s lemma* limits how fast a slip can grow. It turns the bounds $\eta_0$ on the initial error and $\eta_{\mathcal R}$ on the residual into one on the error of the saturation $s$. The price is a weight $e^{-at}$, with $a=26$ here:`,
        formula`3\int e^{-at}\|s-s_h\|^2\le\eta_0^2+\tfrac1{20}\int e^{-at}\eta_{\mathcal R}^2`,
      ],
      question: 'How much will the second half of the run add to the square of this bound?',
      answers: [
        ['About half, as before', (run) => secondHalf(run) > 30],
        ['About a tenth', (run) => near(secondHalf(run), 10, 0.7)],
        ['Less than 1 %', (run) => secondHalf(run) < 1],
      ],
      trial: { label: 'Bound the error', change: { estimator: { id: 'l2' } } },
      explanation: [
        claim(
          (run) => isBound(run.last) && effectivity(run.last) > 1,
        )`It adds ${secondHalf} %. The bound is guaranteed, and ${(run) => effectivity(run.last)} times the error that it is about.`,
        'But that error is weighted too, so the bound says almost nothing about late times. That is why the residual is shown by default: always read what a number is a bound on.',
      ],
    },
  ],
};
