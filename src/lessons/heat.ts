import type { Change, Lesson, Run } from './lesson';
import { rectangle } from './shapes';
import { claim, errorOf, formula, isBound, near, text, up } from './writing';
import { spaceTimeUnknowns } from './in-time';

/** A wider spot, on n × n squares and with equal steps. */
const fixed = (n: number, steps: number): Change => ({
  parameters: { age: 0.02 },
  mesh: { kind: 'grid', nx: n, ny: n },
  time: { step: 0.1 / steps, longest: 0.1 },
  adapt: { marking: 'none' },
});
const [FINE_MESH, SHORT_STEPS, BALANCED] = [fixed(32, 2), fixed(6, 44), fixed(16, 8)];

const torch = (coarsening: number): Change => ({
  domain: { outer: rectangle(0, 0, 4, 1) },
  mesh: { kind: 'grid', nx: 8, ny: 2 },
  model: { data: { K: 0.3, f: '50 exp(-((x - 0.5 - 3 t)^2 + (y - 0.5)^2) / 0.02)' }, exact: null },
  time: { end: 1, step: 0.04, shortest: 0.04, coarsening },
  adapt: { tolerance: 0.8 },
});

const error = ({ last }: Run): number => errorOf(last);
const part =
  (id: string) =>
  ({ last }: Run): number =>
    last.components[id];
const longest = ({ steps }: Run): number => Math.max(...steps.map(({ length }) => length!));
const isBest = (run: Run, change: Change): boolean =>
  [FINE_MESH, SHORT_STEPS, BALANCED].every((other) => error(run.with(change)) <= error(run.with(other)));
const stepGrows = (run: Run): boolean => longest(run) > 2 * run.first.length!;
const meshThins = ({ first, last }: Run): boolean => last.dofs < first.dofs;

export const heat: Lesson = {
  scenario: {
    version: 1,
    title: 'Space against time',
    domain: { outer: rectangle(-1, -1, 1, 1) },
    mesh: { kind: 'grid', nx: 4, ny: 4 },
    parameters: { age: 0.002 },
    model: { id: 'heat', data: { f: 0 }, exact: 'age exp(-r^2 / (4 (t + age))) / (t + age)' },
    time: { end: 0.1, step: 0.0125, shortest: 0.0001 },
    adapt: { tolerance: 0.4 },
  },
  sources: [
    {
      authors: 'Ern and Vohralík',
      year: 2010,
      title: 'A posteriori error estimation based on potential and flux reconstruction for the heat equation',
    },
  ],
  cover: { change: torch(0.25), step: 16, field: 'solution' },
  pages: [
    {
      title: 'Two sources of error',
      change: fixed(16, 2),
      view: { surface: true, plot: 'parts.estimate' },
      text: [
        text`A warm spot spreads. Each *time step* of length $\tau$ finds the new temperature from the old one, by a problem like those you know:`,
        formula`\frac{u^n-u^{n-1}}{\tau}-\Delta u^n=f.`,
        text`So the flux can be repaired as before. But it stands still for the whole step while the temperature moves, and the bound gets a second part.`,
        claim(({ last }) =>
          isBound(last),
        )`With two steps, the part of the mesh is ${part('space')} and that of the steps ${part('time')}. The error is at most ${({ last }) => up(last.estimate)}.`,
      ],
      question: 'What do four times as many triangles do to the error?',
      answers: [
        ['They halve it', (run, before) => error(run) < 0.7 * error(before)],
        ['They change it little', (run, before) => error(run) >= 0.7 * error(before)],
      ],
      trial: { label: 'Refine the mesh', change: FINE_MESH },
      explanation: [
        claim((run, before) =>
          near(part('space')(run), part('space')(before) / 2),
        )`The part of the mesh has halved, to ${part('space')}. Yet the error only went from ${(_, before) => error(before)} to ${error}.`,
        'The bound had said so in advance: most of the error came from the steps, and those are as long as before.',
      ],
    },
    {
      title: 'Spending a budget',
      change: SHORT_STEPS,
      view: { lock: false, plot: 'parts.estimate' },
      text: [
        text`The work of a run is about the sum of the unknowns of all its steps. Suppose that you can afford a little over 2,000 of these *space-time unknowns*.`,
        claim(
          (run) => part('space')(run) > 3 * part('time')(run),
        )`This run spends ${spaceTimeUnknowns} of them on many short steps. Now the mesh has the larger part, ${part('space')} against ${part('time')}.`,
      ],
      question: 'Which run has the least error for that work?',
      answers: [
        ['44 steps with 49 unknowns', (run) => isBest(run, SHORT_STEPS)],
        ['8 steps with 289 unknowns', (run) => isBest(run, BALANCED)],
        ['2 steps with 1,089 unknowns', (run) => isBest(run, FINE_MESH)],
      ],
      trial: { label: 'Run all three', compare: [BALANCED, FINE_MESH], view: { plot: 'estimate.unknowns' } },
      explanation: [
        claim((run) =>
          isBest(run, BALANCED),
        )`In that order, the errors are ${error}, ${(run) => error(run.with(BALANCED))} and ${(run) => error(run.with(FINE_MESH))}.`,
        claim((run) =>
          near(part('space')(run.with(BALANCED)), part('time')(run.with(BALANCED)), 0.3),
        )`In the best run the two parts are nearly equal: ${(run) => part('space')(run.with(BALANCED))} and ${(run) => part('time')(run.with(BALANCED))}. Work on the smaller of two parts is wasted.`,
      ],
    },
    {
      title: 'Let the bound steer',
      view: { step: 1, lock: false },
      text: [
        text`Each step can be checked as soon as it is solved. If its time part is too large, it is *rejected* and tried again at half the length. If its space part is, the mesh is refined.`,
        claim(
          ({ first }) => first.attempts!.length > 1,
        )`The spot now starts much sharper, and the first step takes ${({ first }) => first.attempts!.length} attempts. Press *Inside this step* to see them.`,
      ],
      question: 'What happens later, as the spot spreads?',
      answers: [
        ['Longer steps and fewer triangles', (run) => stepGrows(run) && meshThins(run)],
        ['Longer steps and more triangles', (run) => stepGrows(run) && !meshThins(run)],
        ['The steps stay short', (run) => !stepGrows(run)],
      ],
      trial: { label: 'Play the run', view: { step: null, plot: 'length.unknowns' } },
      explanation: [
        claim(
          (run) => stepGrows(run) && meshThins(run),
        )`The steps grow ${(run) => longest(run) / run.first.length!} times as long, and the unknowns fall from ${({ first }) => first.dofs} to ${({ last }) => last.dofs}. The spot cools, too: each step has its own range of colours.`,
        claim(({ last }) =>
          isBound(last),
        )`For the whole run the error is ${error}, and the bound ${({ last }) => up(last.estimate)}.`,
      ],
    },
    {
      title: 'Giving triangles back',
      change: torch(0),
      view: { plot: 'unknowns.parts' },
      text: [
        text`A torch moves along a bar. The mesh refines under it, but at first it never *coarsens*, so a trail of small triangles stays behind.`,
        text`Merged triangles cannot hold all of the old solution. The bound measures what is lost, on the *overlay* of the old and the new mesh, which is as fine as either, and adds it as a part of its own.`,
      ],
      question: 'What does coarsening cost in the bound?',
      answers: [
        ['Almost nothing', (run, before) => run.last.estimate < 1.05 * before.last.estimate],
        ['A tenth or more', (run, before) => run.last.estimate >= 1.1 * before.last.estimate],
      ],
      trial: { label: 'Let triangles merge', change: torch(0.25) },
      explanation: [
        claim(
          (run, before) => run.last.dofs < before.last.dofs / 2,
        )`The bound is ${({ last }) => up(last.estimate)} in place of ${(_, before) => up(before.last.estimate)}. The last mesh has ${({ last }) => last.dofs} unknowns in place of ${(_, before) => before.last.dofs}.`,
        'Triangles merge only where their indicators are small, so there is little to lose.',
      ],
    },
  ],
};
