import type { Frame } from '../core/frame';
import { AffineMap } from '../core/mesh/affine-map';
import { lShape } from './l-shape';
import type { Lesson, Live, Run } from './lesson';
import { coarsest, finest, touches } from './meshes';
import { dolejsiErnVohralik } from './sources';
import { between, claim, effectivity, errorOf, formula, isBound, text } from './writing';

/** Over the triangles at the inner corner, or over all the others. Each counts by its area, as in the picture. */
function meanDegree(frame: Frame, isAtCorner: boolean): number {
  const map = new AffineMap(frame.mesh);
  let [integral, area] = [0, 0];
  frame.fields.degree.coefficients.forEach((degree, triangle) => {
    if (touches(frame, triangle, [0, 0]) !== isAtCorner) return;
    const { det } = map.moveTo(triangle);
    integral += degree * det;
    area += det;
  });
  return integral / area;
}

const atCorner = (run: Run): number => meanDegree(run.frame(-1), true);
const elsewhere = (run: Run): number => meanDegree(run.frame(-1), false);

/** How many times smaller the last error has become by the trial. */
const gain: Live<number> = (run, before) => errorOf(before.last) / errorOf(run.last);

const shrinks = ({ steps }: Run): number =>
  steps.filter((step, i) => i > 0 && step.elements < steps[i - 1].elements).length;

export const hp: Lesson = {
  scenario: {
    ...lShape.scenario,
    title: 'Smaller triangles or a higher degree?',
    scheme: { id: 'lagrange', degree: 2 },
    adapt: { marking: 'hp-remesh', tolerance: 7e-5, maxSteps: 40, maxDofs: 8000 },
  },

  sources: [dolejsiErnVohralik],
  cover: { step: 8, field: 'degree' },
  pages: [
    {
      title: 'Each triangle chooses',
      change: { adapt: { marking: 'hp', tolerance: 0, maxSteps: 1, maxDofs: 3000 } },
      view: { field: 'degree' },
      text: [
        text`A triangle with too much error can be cut, which makes its size $h$ smaller, or be given a higher degree $p$. To choose, we ask what the last degree has bought: drop it from $u_h$, and compare the indicator $\eta_K'$ of what is left.`,
        formula`g_K=\frac{\eta_K}{\eta_K'}`,
        text`Where $u$ is smooth, $g_K$ is about as small as $h_K$, measured against the domain. So a triangle gains a degree if $g_K<\sqrt{h_K}$, and is cut otherwise. Here $u=r^{2/3}\sin\tfrac23\theta$, and all triangles start with degree 2.`,
      ],
      question: 'The error is largest at the inner corner. Where will the high degrees go?',
      answers: [
        ['To the corner', (run) => atCorner(run) > elsewhere(run) + 0.3],
        ['Away from the corner', (run) => elsewhere(run) > atCorner(run) + 0.3],
        ['Everywhere alike', (run) => Math.abs(elsewhere(run) - atCorner(run)) <= 0.3],
      ],
      trial: { label: 'Let them choose', change: { adapt: { maxSteps: 30 } } },
      explanation: [
        claim(
          (run) => elsewhere(run) > atCorner(run) + 0.3,
        )`Averaged over the area, the degree is ${atCorner} at the corner and ${elsewhere} elsewhere. The largest triangle is ${(run) => coarsest(run.frame(-1)) / finest(run.frame(-1))} times as wide as the smallest. Zoom in on the corner to see them.`,
        'No polynomial follows the singularity, so after the first steps only smaller triangles help there. A little way off the solution is smooth, and a degree buys more than a cut.',
      ],
    },
    {
      title: 'Faster than a fixed degree',
      change: { adapt: { marking: 'doerfler', tolerance: 1e-4, maxDofs: 5000 } },
      text: [
        text`With a fixed degree the best meshes give an error like $N^{-p/2}$, for $N$ unknowns. If sizes and degrees both adapt, it can fall *exponentially*:`,
        formula`\|\nabla(u-u_h)\|\approx C\,e^{-bN^{1/3}}`,
        claim((run) =>
          isBound(run.last),
        )`Degree 2 on adaptive meshes ends at an error of ${(run) => errorOf(run.last)}, with ${(run) => run.last.dofs} unknowns.`,
        text`The trial chooses a size and a degree for every place, and meshes the domain anew at each step.`,
      ],
      question: 'How will its last error compare, under the same limit on the unknowns?',
      answers: [
        ['Larger', (run, before) => gain(run, before) < 1],
        ['Up to three times smaller', (run, before) => between(gain(run, before), 1, 3)],
        ['More than three times smaller', (run, before) => gain(run, before) > 3],
      ],
      trial: {
        label: 'Adapt h and p',
        change: { adapt: { marking: 'hp-remesh' } },
        view: { field: 'degree' },
      },
      explanation: [
        claim(
          (run, before) => gain(run, before) > 1,
        )`It is ${gain} times smaller, with ${(run) => run.last.dofs} unknowns. The plot now has $N^{1/3}$ across: exponential convergence is a straight line there. This run even steepens, while a power of $N$, like the grey curve, flattens out.`,
        claim(
          (run) => shrinks(run) > 0,
        )`A new mesh can also take triangles back where a high degree has made them needless: at ${shrinks} of the steps their number went down.`,
        claim((run) =>
          run.steps.every((step) => isBound(step) && between(effectivity(step), 1, 2)),
        )`The bound is guaranteed on every one of these meshes, and ends at ${(run) => effectivity(run.last)} times the error.`,
      ],
    },
  ],
};
