import { ditch, talisman } from './groundwater-problems';
import type { Change, Lesson, Live, Run } from './lesson';
import { between, claim, formula, text } from './writing';

/** At the upper probe, at the end. */
const pressure = ({ last, scenario }: Run): number => last.probes[0]! - scenario.probes[0][1];
/** When the lower probe is halfway from its first value to its last. */
function arrival({ steps, first, last }: Run): number {
  const half = (first.probes[1]! + last.probes[1]!) / 2;
  return steps.find(({ probes }) => probes[1]! >= half)!.time!;
}
const lag: Live<number> = (run, before) => arrival(run) / arrival(before);
const iterations = ({ steps }: Run): number => steps.reduce((sum, step) => sum + step.iterations!, 0);
const gap = ({ steps }: Run): number => Math.max(...steps.map(({ readings }) => readings!['water-misfit']));

const dyed: Change = {
  model: {
    data: { ...ditch.model.data, boundaryConcentration: 'y > 2 ? 100 : 0' },
    options: { ...ditch.model.options, watch: 'concentration' },
  },
  adapt: { tolerance: 0.22, maxDofs: 700 },
  time: { end: 6, step: 0.25, shortest: 0.25 },
};

export const aLeakingDitch: Lesson = {
  scenario: ditch,
  sources: [talisman],
  cover: { step: 13, field: 'content' },
  pages: [
    {
      title: 'Water on its way down',
      view: { field: 'content', plot: 'probes.unknowns' },
      text: [
        text`This is a vertical cut through loam. Below the *water table* all pores are full. Above it the soil holds some water by suction, and the drier it is, the worse it conducts. That is Richards’s equation:`,
        formula`\partial_t\theta(\psi)=\nabla\cdot\bigl(K(\psi)\nabla(\psi+y)\bigr).`,
        text`The colours show the water content $\theta$. The pressure $\psi$ is negative where soil is not full, and the two probes read the *head* $\psi+y$. A ditch on top leaks 30 cm a day, and a *wetting front* moves down. The mesh moves with it.`,
      ],
      question: 'We fill the rectangle with clay. What happens just above it?',
      answers: [
        ['Little: the clay soaks the water up', (run, before) => pressure(run) < pressure(before) + 0.05],
        [
          'It gets wetter, but stays partly dry',
          (run, before) => between(pressure(run), pressure(before) + 0.05, 0),
        ],
        ['A second water table forms', (run) => pressure(run) > 0],
      ],
      trial: { label: 'Put in the clay', change: { model: { regions: { lens: { soil: 'clay' } } } } },
      explanation: [
        claim(
          (run, before) => pressure(run) > 0 && pressure(before) < 0,
        )`The pressure at the upper probe ends at ${pressure} m in place of ${(_, before) => pressure(before)} m. The water is *perched* on the clay, and spills over its ends.`,
        'Choose another soil under *In lens* in the model’s settings, or draw regions of your own. What will gravel do?',
      ],
    },
    {
      title: 'Which water arrives?',
      view: { field: 'content', plot: 'probes.unknowns' },
      text: [
        'The clay is gone again. Watch the lower probe: its head rises as the wetting front passes.',
        'Now we dye the water of the ditch, and let the mesh and the probes watch the dye. It does not stick to the soil.',
      ],
      question: 'When does the dye reach the lower probe?',
      answers: [
        ['Before the wetting front', (run, before) => lag(run, before) < 0.85],
        ['With the front: it is the same water', (run, before) => between(lag(run, before), 0.85, 1.25)],
        ['Well after the front', (run, before) => lag(run, before) > 1.25],
      ],
      trial: { label: 'Dye the water', change: dyed, view: { field: 'concentration' } },
      explanation: [
        claim(
          (run, before) => lag(run, before) > 1,
        )`The front passes after ${(_, before) => arrival(before)} days, and the dye after ${arrival}.`,
        'The soil was damp already. The new water pushes the old ahead of it, so what wets the probe first is clean. The front has only to fill the empty pores, and the dye must flush the full ones too.',
      ],
    },
    {
      title: 'Keeping the books',
      view: { field: 'content', plot: 'reading-water-misfit.iterations' },
      text: [
        'Each vertex has a cell, whose water changes only by what crosses its border. When triangles split or merge, the water is handed on to the last drop. So the *budget* closes, as far as Newton’s method is driven in each step.',
        text`So far it was driven almost to round-off. An adaptive rule stops it once its error is a tenth of that of the mesh.`,
      ],
      question: 'With that rule, what share of the water goes unaccounted for?',
      answers: [
        ['Still less than a hundred millionth', (run) => gap(run) < 1e-8],
        ['More, but less than a thousandth', (run) => between(gap(run), 1e-8, 1e-3)],
        ['A thousandth, or more', (run) => gap(run) > 1e-3],
      ],
      trial: { label: 'Stop Newton early', change: { nonlinear: { stopping: 'adaptive' } } },
      explanation: [
        claim(
          (run, before) => gap(before) < 1e-8 && iterations(run) < iterations(before),
        )`It takes ${iterations} iterations in place of ${(_, before) => iterations(before)}, and the gap grows from ${(_, before) => gap(before)} to ${gap}.`,
        'The picture is the same. A closed budget shows that the equations of the scheme were solved. It does not show that the mesh was fine enough.',
      ],
    },
  ],
};
