import type { Point } from '../core/scenario';
import type { Lesson, Live, Run } from './lesson';
import { sizeAt } from './meshes';
import { polygon, rectangle } from './shapes';
import { dolejsiErnVohralik, pragerSynge } from './sources';
import { between, claim, down, formula, isBound, reading, text, up } from './writing';

const outer = polygon(0, 0, 3, 0, 3, 2, 1.5, 3, 0, 2);
const hole = rectangle(1, 0.75, 2, 1.75);

const ratio = ({ last }: Run): number => last.lowerBound! / last.estimate;
const smallestAt = (run: Run, points: Point[]): number =>
  Math.min(...points.map((point) => sizeAt(run.frame(-1), point)));
const grading = (run: Run): number => smallestAt(run, outer) / smallestAt(run, hole);
const growth: Live<number> = (run, before) => run.last.dofs / before.last.dofs;
const percent = ({ last }: Run): number => (100 * last.estimate) / last.solutionNorm;

export const drawYourOwn: Lesson = {
  scenario: {
    version: 1,
    title: 'Draw your own',
    domain: { outer, holes: [hole] },
    mesh: { kind: 'delaunay', size: 0.6 },
    model: { id: 'diffusion', data: { f: '1' } },
    adapt: { maxDofs: 2000 },
  },
  sources: [pragerSynge, dolejsiErnVohralik],
  cover: { step: 3, field: 'solution' },
  pages: [
    {
      title: 'The error, fenced in',
      change: { domain: { holes: [] }, adapt: { maxSteps: 3 } },
      text: [
        'Nobody has a formula for the temperature of this lesson’s house, so we cannot compare the bound with the true error. How do we know that it is not far too large?',
        text`There is a *lower bound* too. Take any test function $v$ that is zero on the rim. By as much as $u_h$ fails the weak form for it, $u_h$ must be wrong:`,
        formula`\frac{\int fv-\int\nabla u_h\cdot\nabla v}{\|\nabla v\|}\ \le\ \|\nabla(u-u_h)\|`,
        text`The app builds a good $v$ from polynomials of higher degree, one patch at a time.`,
      ],
      question: 'How close will the lower bound come to the upper one?',
      answers: [
        ['It will be over two thirds of it', (run) => ratio(run) > 2 / 3],
        ['About a third of it', (run) => between(ratio(run), 0.2, 2 / 3)],
        ['A tenth of it, or less', (run) => ratio(run) < 0.2],
      ],
      trial: { label: 'Add the lower bound', change: { estimator: { lowerBound: true } } },
      explanation: [
        reading(
          ({ last }) => isBound(last) && last.lowerBound !== null,
        )`On the last mesh the error lies between ${(run) => down(run.last.lowerBound!)} and ${(run) => up(run.last.estimate)}.`,
        'Both ends are proved, and neither needs the solution.',
      ],
    },
    {
      title: 'Cut a window',
      change: { domain: { holes: [] }, scheme: { degree: 2 }, adapt: { maxDofs: 4000 } },
      view: { field: 'mesh' },
      text: [
        text`At a corner where the plate fills the angle $\omega$, the solution has a part like $r^{\pi/\omega}$, with $r$ the distance to the corner. Its slope goes like`,
        formula`|\nabla u|\approx C\,r^{\pi/\omega-1}.`,
        'This page uses curved pieces, of degree 2. They fit the smooth parts so well that the mesh shows plainly where the trouble is.',
      ],
      question: 'We cut a square window, and keep its rim cold too. Where will the triangles be smallest?',
      answers: [
        ['At the corners of the house', (run) => grading(run) < 0.5],
        ['At the corners of the window', (run) => grading(run) > 2],
        ['At both alike: a corner is a corner', (run) => between(grading(run), 0.5, 2)],
      ],
      trial: { label: 'Cut the window', change: { domain: { holes: [hole] } } },
      explanation: [
        claim(
          (run) => grading(run) > 2,
        )`The smallest triangle at a corner of the house is ${grading} times as wide as the smallest at the window.`,
        text`At the window the plate fills three quarters of a turn. Whenever $\omega>\pi$ the exponent is negative, and the slope has no limit.`,
      ],
    },
    {
      title: 'Ask for an accuracy',
      change: { adapt: { tolerance: 0.2, maxDofs: 8000 }, estimator: { lowerBound: true } },
      text: [
        text`A guaranteed bound tells a method when to stop. Set a *tolerance*, and it refines until`,
        formula`\eta\ \le\ \text{tolerance}\times\|\nabla u_h\|.`,
        reading(
          ({ last }) => isBound(last) && last.solutionNorm > 0,
        )`With ${(run) => run.last.dofs} unknowns, the error is at most ${(run) => up(percent(run))} % of $\|\nabla u_h\|$.`,
      ],
      question: 'The tolerance is 20 %. How many unknowns will 10 % take?',
      answers: [
        ['About twice as many', (run, before) => growth(run, before) < 2.8],
        ['Three or four times as many', (run, before) => between(growth(run, before), 2.8, 7)],
        ['About sixteen times as many', (run, before) => growth(run, before) > 7],
      ],
      trial: { label: 'Ask for 10 %', change: { adapt: { tolerance: 0.1 } } },
      explanation: [
        claim(
          (run) => percent(run) <= 10,
        )`It takes ${growth} times as many. Half the error needs triangles half as wide, so four times as many in the long run.`,
        '*Now draw.* Drag a corner. Or choose the polygon or rectangle tool above the picture, and draw a new outline, a hole, or a region of another material. Click an edge to insulate it. Guess each time where the mesh will be finest.',
        'The address of the page keeps your drawing, so you can send it to someone.',
      ],
    },
  ],
};
