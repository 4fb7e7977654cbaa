import { adaptive, boundRatio, classical, costRatio, iterationsOf } from './iterations';
import type { Change, Lesson, Run } from './lesson';
import { polygon, rectangle } from './shapes';
import { between, claim, formula, isBound, near, reading, text, up } from './writing';

const peak = ({ steps }: Run): number => Math.max(...steps.map(({ probes }) => probes[0] ?? NaN));
const excited = ({ last }: Run): number => 100 * last.readings!.excited;
const error = ({ last }: Run): number => last.readings!['potential-error'];
const amplification = (run: Run): number => error(run) / run.last.estimate;

/** Tissue that fires easily, and whose pulses are short enough to turn round inside the unit square. */
const KINETICS = { threshold: 0.05, growth: 0.009, decay: 0.025 };

const stimulus = (at: [number, number], radius: number, time: number): Change['model'] => ({
  sites: [{ kind: 'stimulus', at, data: { radius, time, duration: 5, strength: 0.16 } }],
});

const patch: Change = {
  mesh: { kind: 'grid', nx: 1, ny: 1 },
  parameters: { v0: 0.2 },
  sliders: { v0: { min: 0, max: 0.6 } },
  model: { data: { K: [2, 1, 2], initial: 'v0' }, sites: [] },
  time: { end: 100, step: 2 },
};

const front: Change = {
  domain: { outer: rectangle(0, 0.7, 2, 0.8), holes: [] },
  mesh: { kind: 'grid', nx: 24, ny: 1 },
  model: {
    data: { K: 0.002, growth: 0, decay: 0, f: 0 },
    exact: '1/(1 + exp((x - 0.6)/sqrt(0.004) - t/4))',
    boundary: { default: { neumann: 0 } },
    sites: [],
  },
  time: { end: 2, step: 1 },
};

const passingWave: Change = {
  domain: { holes: [] },
  mesh: { kind: 'grid', nx: 22, ny: 22 },
  model: {
    data: {
      K: 0.00008,
      ...KINETICS,
      initial: 'exp(-((x - 0.7)/0.1)^4)',
      recovery: '0.14 exp(-((x - 0.55)/0.13)^2)',
    },
    sites: [],
  },
  time: { end: 12.5, step: 2.5 },
};

export const heartbeat: Lesson = {
  scenario: {
    version: 1,
    title: 'Heartbeat',
    domain: { outer: rectangle(0, 0, 1, 1), holes: [polygon(0.45, 0.35, 0.65, 0.4, 0.6, 0.6, 0.4, 0.55)] },
    mesh: { kind: 'delaunay', size: 0.1 },
    model: { id: 'monodomain', data: { K: 0.0008, ...KINETICS }, ...stimulus([0.15, 0.2], 0.15, 0) },
    time: { end: 30, step: 2.5 },
    adapt: { marking: 'none' },
    probes: [[0.3, 0.75]],
  },
  sources: [
    {
      authors: 'Bader, Dabaghi and Ghazi',
      year: 2025,
      title: 'A posteriori error estimates and adaptive stopping criteria for cardiac monodomain model',
    },
  ],
  cover: { step: 9, field: 'solution' },
  pages: [
    {
      title: 'All or nothing',
      change: { ...patch, domain: { holes: [] } },
      view: { plot: 'probes.parts' },
      sliders: ['v0'],
      text: [
        text`A heart cell has a voltage or *potential* $v$ across its membrane, and a slow *recovery* $w$ that switches it off again. FitzHugh and Nagumo wrote that as`,
        formula`\begin{aligned}\partial_t v&=-v(v-1)(v-\theta)-w\\\partial_t w&=av-bw\end{aligned}`,
        text`The threshold is $\theta=0.25$. The whole patch of tissue starts at $v_0$, so it has one colour. Watch the plot of the voltage at the *probe*, the blue dot.`,
        reading((run) => peak(run) < 0.25)`The voltage just sinks back to rest.`,
      ],
      question: text`Raise $v_0$ from 0.2 to 0.3. How high does the voltage get?`,
      answers: [
        ['No higher than it starts', (run) => peak(run) <= 0.3],
        ['To about 0.5', (run) => between(peak(run), 0.3, 0.75)],
        ['Nearly to 1', (run) => peak(run) > 0.75],
      ],
      trial: { label: 'Start at 0.3', change: { parameters: { v0: 0.3 } } },
      explanation: [
        reading(
          (run) => peak(run) > 0.75,
        )`It fires, up to ${peak}, and then $w$ pulls it down. This is an *action potential*.`,
        claim(
          ({ last }) => last.parts!.discretization < 1e-6 * last.parts!.time,
        )`Nothing varies in space, and the estimator knows: all of its bound is due to the time step and to Newton’s method, and none to the mesh.`,
      ],
    },
    {
      title: 'Enough Newton',
      change: classical,
      view: { plot: 'iterates.iterations' },
      text: [
        text`Neighbouring cells share their current, which adds $\nabla\cdot(K\nabla v)$. An electrode, the *stimulus* in the corner, now sets off a wave. The hole in its way is a scar. Drag the electrode, or place more in the model’s settings.`,
        text`Each time step is solved by Newton’s method. The estimate of an iterate has three parts: the mesh, the time step, and the *linearization*.`,
        claim((run) =>
          run.steps.every(isBound),
        )`Iterating until nothing changes in the twelfth digit takes ${iterationsOf} iterations.`,
      ],
      question: 'Stop instead once the linearization is small beside the other two. What happens?',
      answers: [
        ['Few iterations are saved', (run, before) => costRatio(run, before) > 0.6],
        [
          'About half are saved or more, at no cost',
          (run, before) => costRatio(run, before) <= 0.6 && near(boundRatio(run, before), 1),
        ],
        [
          'Many are saved, but the bound suffers',
          (run, before) => costRatio(run, before) <= 0.6 && !near(boundRatio(run, before), 1),
        ],
      ],
      trial: { label: 'Stop adaptively', change: adaptive },
      explanation: [
        claim(
          (run, before) => costRatio(run, before) <= 0.6 && near(boundRatio(run, before), 1),
        )`It takes ${iterationsOf} iterations, and the bound is ${(run) => up(run.last.estimate)} against ${(_, before) => up(before.last.estimate)}. The further digits were lost in the other errors anyway.`,
      ],
    },
    {
      title: 'A residual is not an error',
      change: front,
      view: { plot: 'reading-potential-error.estimate' },
      text: [
        text`The bound is on the *residual*: on how far the computed solution is from satisfying the equations. Without recovery, a front travels along a fibre at a speed that is known exactly, so we can compare with the true error.`,
        claim(
          (run) => isBound(run.last) && near(amplification(run), 1, 0.25),
        )`After a short time they are alike: the bound is ${(run) => up(run.last.estimate)}, and the error ${error}.`,
      ],
      question: 'Let the front run 25 times as long. Where will the error be?',
      answers: [
        ['Well below the bound', (run) => amplification(run) < 0.5],
        ['Still near the bound', (run) => between(amplification(run), 0.5, 2)],
        ['At twice the bound, or more', (run) => amplification(run) > 2],
      ],
      trial: { label: 'Run on', change: { time: { end: 50 } } },
      explanation: [
        claim(
          (run) => isBound(run.last) && amplification(run) > 2,
        )`The error is ${amplification} times the bound, and yet the bound is true. The computed front has a slightly wrong speed: each step leaves the same small residual, while the distance between the two fronts adds up.`,
        text`Diffusion damps what a residual does. Excitable tissue does not, so the constant between residual and error grows with time.`,
      ],
    },
    {
      title: 'A spiral',
      change: passingWave,
      view: { plot: 'reading-excited.probes' },
      text: [
        text`A wave is on its way to the right edge, where it will die. Behind it the tissue is *refractory* for a while: its recovery is high, and it cannot fire again.`,
        text`Now give one badly timed shock, in the lower left, just as the wave has passed.`,
      ],
      question: 'What is left, long after the first wave has gone?',
      answers: [
        ['Nothing: the second wave dies at the edges too', (run) => excited(run) === 0],
        ['A wave that keeps coming back', (run) => between(excited(run), 1e-9, 80)],
        ['All the tissue stays excited', (run) => excited(run) > 80],
      ],
      trial: {
        label: 'Give the shock',
        change: { model: stimulus([0.25, 0], 0.35, 12.5), time: { end: 200 } },
      },
      explanation: [
        claim(
          (run) => excited(run) > 10,
        )`At the end, ${excited} % of the tissue is excited. The second wave cannot enter the wake of the first, so it has a loose end, and curls round that. In a heart, such a *spiral wave* is a dangerous arrhythmia.`,
        claim(
          ({ last }) => last.parts!.discretization > last.parts!.linearization,
        )`Trust the pattern, but not the timing: the mesh and the step are both coarse for so thin a front. In the last step the mesh’s part of the estimate is ${({ last }) => last.parts!.discretization}, and that of the time step ${({ last }) => last.parts!.time}.`,
      ],
    },
  ],
};
