import type { Step } from '../core/frame';
import { drinkingWell, spill, talisman, valley } from './groundwater-problems';
import type { Change, Lesson, Live, Run } from './lesson';
import { between, claim, formula, isBound, reading, text, up } from './writing';

const inTheWell = ({ readings }: Step): number => readings!['well-concentration-0'];
const worst = ({ steps }: Run): Step => steps.reduce((a, b) => (inTheWell(b) > inTheWell(a) ? b : a));
const peak = (run: Run): number => inTheWell(worst(run));
const peakShare: Live<number> = (run, before) => peak(run) / peak(before);
const delay: Live<number> = (run, before) => worst(run).time! / worst(before).time!;
const lowest = ({ steps }: Run): number => Math.min(...steps.map(({ readings }) => readings!.lowest));
const gap = ({ steps }: Run): number => Math.max(...steps.map(({ readings }) => readings!['solute-misfit']));
const relative = ({ last }: Run): number => last.estimate / last.solutionNorm;

const pumpAt = (x: number, y: number): Change => ({
  model: {
    sites: [
      drinkingWell,
      spill,
      { kind: 'well', at: [x, y], data: { rate: 't < 800 ? 0 : 250', radius: '4' } },
    ],
  },
});
const carrying = (convection: string): Change => ({ scheme: { convection } });
const [centred, upwind] = ['centred', 'upwind'].map(carrying);
// The plume thins tenfold on its way, and would vanish in the colours of its start.
const view = { field: 'concentration', lock: false, plot: 'reading-well-concentration.unknowns' };

export const saveTheWell: Lesson = {
  scenario: valley,
  sources: [talisman],
  cover: { step: 14, field: 'concentration' },
  pages: [
    {
      title: 'A spill upstream',
      view,
      text: [
        text`This is a map of a sandy valley. Groundwater seeps from a lake on the left to a river on the right, round an outlined patch of clay and down the slope of its level, the *head* $h$. By Darcy’s law its flow is`,
        formula`v=-bK\nabla h,`,
        text`with $b$ the wet thickness. For 800 days a tank leaks a *solute*. The water carries its *plume* towards well 1, which supplies a village, and the mesh travels with it. The colours are scaled anew as the plume thins.`,
      ],
      question:
        'Suppose that the solute sticks to the sand, so that a third of it is on the grains at any time. When does the worst of it reach the well?',
      answers: [
        ['At the same time, only weaker', (run, before) => delay(run, before) < 1.15],
        ['It takes about half as long again', (run, before) => between(delay(run, before), 1.15, 1.7)],
        ['It takes twice as long, or more', (run, before) => delay(run, before) > 1.7],
      ],
      trial: {
        label: 'Let it stick',
        change: {
          model: { data: { ...valley.model.data, capacity: '0.078' } },
          time: { end: 5600, step: 160, shortest: 160, longest: 160 },
        },
      },
      explanation: [
        claim(
          (run, before) => delay(run, before) > 1,
        )`The peak comes after ${(run) => worst(run).time!} days in place of ${(_, before) => worst(before).time!}. Only the two thirds that are in the water move, so the plume has two thirds of the water’s speed.`,
        'This is *retardation*. It buys time, and removes nothing.',
      ],
    },
    {
      title: 'Catch the plume',
      change: pumpAt(500, 75),
      view,
      text: [
        'When the leak is found, we switch on a pump, well 2. It draws in all the water between two streamlines, its *capture zone*. At first it stands in the wrong place.',
        '*Drag well 2*, and keep the curve of well 1 as low as you can.',
        reading(
          (run) => peak(run) >= 0,
        )`The drinking water now peaks at ${peak} g/m³, after ${(run) => worst(run).time!} days.`,
      ],
      question:
        'We move the pump into the path of the plume, just ahead of it. What is left of the peak in well 1?',
      answers: [
        ['More than half: most of the water flows past', (run, before) => peakShare(run, before) > 0.5],
        ['About a third', (run, before) => between(peakShare(run, before), 0.2, 0.5)],
        ['Less than a fifth', (run, before) => peakShare(run, before) < 0.2],
      ],
      trial: { label: 'Move the pump', change: pumpAt(260, 205), view: { time: 1200 } },
      explanation: [
        claim(
          (run, before) => peak(run) < peak(before),
        )`The peak falls from ${(_, before) => peak(before)} to ${peak} g/m³. About 1 m³ a day crosses each metre of the valley, so 250 m³ a day take in a strip that is wider than the plume.`,
        reading(
          (run) => gap(run) < 1e-8,
        )`The mesh changes all the time, yet the solute that is in the ground, pumped out or gone to the river adds up to what was spilled, to eight digits or more.`,
        'Now try a weaker pump, or one that is so strong that it runs dry.',
      ],
    },
    {
      title: 'What the water carries',
      change: { mesh: { kind: 'delaunay', size: 35 }, adapt: { marking: 'none' } },
      view: { ...view, plot: 'reading-well-concentration.reading-lowest' },
      text: [
        text`This mesh is fixed, and too coarse for the plume. When water passes from one cell to the next, which concentration does it carry? *Centred* takes the mean of the two, and *upwind* that of the cell it leaves. We have used a *weighted* blend,`,
        formula`\bar c=c_{\rm up}+\alpha\,(c_{\rm down}-c_{\rm up}),`,
        text`where $\alpha\le\frac12$ is as large as it can be without wiggles. That depends on the *dispersion*: the spreading of the solute by the pores.`,
      ],
      question: 'Which of the three goes furthest below zero?',
      answers: [
        ['Centred', (run) => lowest(run.with(centred)) < Math.min(lowest(run), lowest(run.with(upwind)))],
        ['Upwind', (run) => lowest(run.with(upwind)) < Math.min(lowest(run), lowest(run.with(centred)))],
        ['The blend', (run) => lowest(run) < Math.min(lowest(run.with(centred)), lowest(run.with(upwind)))],
      ],
      trial: {
        label: 'Compare the three',
        compare: [centred, upwind],
        view: { time: 1200, meshLines: false },
      },
      explanation: [
        claim(
          (run) => lowest(run.with(centred)) < 5 * Math.min(lowest(run), 0),
        )`Centred goes down to ${(run) => lowest(run.with(centred))} g/m³, and the blend to ${lowest}. The blend would stay above zero if dispersion only moved solute from fuller cells to emptier ones. Where it is stronger along the flow than across, the scheme cannot promise that.`,
        claim(
          (run) => peak(run.with(upwind)) < peak(run) && peak(run) < peak(run.with(centred)),
        )`Smoothness has its price. At the well, upwind predicts ${(run) => peak(run.with(upwind))} g/m³, the blend ${peak} and centred ${(run) => peak(run.with(centred))}. A smeared plume looks safer than it is.`,
      ],
    },
    {
      title: 'How far to trust it',
      change: { time: { end: 800, step: 80, shortest: 80, longest: 80 } },
      view: { field: 'concentration' },
      text: [
        'So far the estimate has been an *indicator*: the distance between the cell values and a smooth function through them. It steers the mesh, and proves nothing.',
        text`There is also a bound. It repairs the flows of water and of solute, and covers the error of the plume and of its gradient. It takes the computed flow as given, so an error in the heads is not in it.`,
      ],
      question: 'On about as many unknowns, how large is that bound beside the solution?',
      answers: [
        ['Below a tenth', (run) => relative(run) < 0.1],
        ['About a quarter', (run) => between(relative(run), 0.1, 0.4)],
        ['Half of it, or more', (run) => relative(run) > 0.4],
      ],
      trial: { label: 'Bound the error', change: { estimator: { id: 'bound' } } },
      explanation: [
        reading(({ last }) =>
          isBound(last),
        )`The error is at most ${(run) => up(run.last.estimate)}, which is ${(run) => up(100 * relative(run))} % of the solution in the same norm.`,
        'Gradients are harder to get than values. This mesh shows where the plume goes; to certify it, allow more unknowns and more levels of refinement.',
      ],
    },
  ],
};
