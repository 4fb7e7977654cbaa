import type { Lesson, Live, Run } from './lesson';
import { rectangle } from './shapes';
import { doerfler } from './sources';
import { between, claim, effectivity, errorOf, formula, isBound, text, up } from './writing';

/** The fewest triangles that carry half of a field's sum of squares. */
function worst(run: Run, field: 'error' | 'indicators'): number[] {
  const values = run.frame(-1).fields[field].coefficients;
  let missing = values.reduce((sum, value) => sum + value ** 2, 0) / 2;
  return [...values.keys()]
    .sort((a, b) => values[b] - values[a])
    .filter((triangle) => (missing -= values[triangle] ** 2) + values[triangle] ** 2 > 0);
}

const share = (run: Run): number => worst(run, 'error').length / run.last.elements;
const found = (run: Run): number =>
  worst(run, 'error').filter((triangle) => worst(run, 'indicators').includes(triangle)).length;

const needed: Live<number> = (run, before) =>
  run.steps.find((step) => errorOf(step) <= errorOf(before.last))?.dofs ?? NaN;
const saving: Live<number> = (run, before) => before.last.dofs / needed(run, before);

const oneMesh = { mesh: { kind: 'grid', nx: 20, ny: 20 }, adapt: { maxSteps: 1 } } as const;

export const whyAdapt: Lesson = {
  scenario: {
    version: 1,
    title: 'Why adapt?',
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'grid', nx: 8, ny: 8 },
    model: { id: 'diffusion', exact: 'exp(-80 ((x - 0.37)^2 + (y - 0.58)^2))' },
    adapt: { maxDofs: 4500 },
  },
  sources: [doerfler],
  cover: { step: 4, field: 'solution' },
  pages: [
    {
      title: 'The error is not spread evenly',
      change: oneMesh,
      view: { surface: true },
      text: [
        text`Think of $u$ as the temperature of a plate with a heat source $f$, so that $-\Delta u=f$. Finite elements give an approximation $u_h$, made of one flat piece on each triangle. We measure how wrong its slopes are, by the *energy error*:`,
        formula`\|\nabla(u-u_h)\|^2=\sum_{\text{triangles }K}\int_K|\nabla(u-u_h)|^2`,
        text`(In the panel’s $K^{1/2}$, the letter is the plate’s conductivity, here 1.)`,
        claim(
          (run) => errorOf(run.last) > 0,
        )`This plate has one hot spot, and we know $u$ exactly. With ${(run) => run.last.elements} equal triangles the error is ${(run) => errorOf(run.last)}.`,
      ],
      question: 'Take the worst triangles first. How many does it take to collect half of that sum?',
      answers: [
        ['About half of them', (run) => share(run) > 0.3],
        ['About one in five', (run) => between(share(run), 0.05, 0.3)],
        ['Fewer than one in twenty', (run) => share(run) < 0.05],
      ],
      trial: { label: 'Show the error', view: { field: 'error', surface: false } },
      explanation: [
        claim(
          (run) => share(run) < 0.05,
        )`Just ${(run) => worst(run, 'error').length} of the ${(run) => run.last.elements} triangles carry half of it.`,
        'The colours are on a logarithmic scale. Flat pieces fit badly where the solution bends sharply, and well elsewhere. Refining everywhere would spend most of the work where little is wrong.',
      ],
    },
    {
      title: 'Finding the error without the answer',
      change: oneMesh,
      view: { field: 'error' },
      text: [
        text`In a real problem nobody knows $u$, so nobody can draw the error. An *error estimator* uses only $u_h$ and the data. It gives each triangle a number $\eta_K$, its *indicator*, and adds them up to an estimate $\eta$.`,
        formula`\|\nabla(u-u_h)\|\ \le\ \eta=\Big(\sum_K\eta_K^2\Big)^{1/2}`,
        text`The $\le$ is a theorem, with no unknown constant in it. That is what the word *guaranteed* under the estimate means. The next lesson shows why it holds.`,
      ],
      question:
        'The estimator never sees the exact solution. How many of the worst triangles will it pick out?',
      answers: [
        ['Most of them', (run) => found(run) > worst(run, 'error').length / 2],
        ['A few, by luck', (run) => between(found(run), 1, worst(run, 'error').length / 2)],
        ['None', (run) => found(run) === 0],
      ],
      trial: { label: 'Show the indicators too', view: { beside: 'indicators' } },
      explanation: [
        claim(
          (run) => isBound(run.last) && between(effectivity(run.last), 1, 1.5),
        )`Of the ${(run) => worst(run, 'error').length} worst triangles, ${found} are also the worst by their indicators. The estimate is ${(run) => up(run.last.estimate)}, and the true error ${(run) => errorOf(run.last)}.`,
        'So an estimator tells us two things: how large the error can be, and where to refine.',
      ],
    },
    {
      title: 'Refine where it matters',
      change: { adapt: { marking: 'uniform' } },
      view: { field: 'mesh' },
      text: [
        text`An adaptive method repeats four things. *Solve* for $u_h$. *Estimate* each $\eta_K$. *Mark* the fewest triangles that carry half of $\eta^2$, which is Dörfler’s rule. *Refine* those, by cutting them up.`,
        formula`\sum_{K\text{ marked}}\eta_K^2\ \ge\ \tfrac12\,\eta^2`,
        claim(
          (run) => run.frame(1).marked?.triangles.length === run.first.elements,
        )`For comparison, this run refines everything. It ends with ${(run) => run.last.dofs} unknowns, one for each vertex, and the error ${(run) => errorOf(run.last)}.`,
      ],
      question: 'How many unknowns will the adaptive method need for the same error?',
      answers: [
        ['About as many', (run, before) => saving(run, before) < 1.5],
        ['About half as many', (run, before) => between(saving(run, before), 1.5, 3)],
        ['Less than a third', (run, before) => saving(run, before) > 3],
      ],
      trial: { label: 'Adapt', change: { adapt: { marking: 'doerfler' } } },
      explanation: [
        claim(
          (run, before) => saving(run, before) > 3,
        )`It is there with ${needed} unknowns in place of ${(_, before) => before.last.dofs}, and goes on to the error ${(run) => errorOf(run.last)}.`,
        'Press the play button under the picture to watch the mesh grow. In the plot of error against unknowns, lower is better.',
      ],
    },
  ],
};
