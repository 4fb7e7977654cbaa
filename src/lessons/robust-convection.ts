import { fourSchemes } from './four-schemes';
import type { Change, Lesson, Live } from './lesson';
import { rectangle } from './shapes';
import { between, claim, effectivity, errorOf, formula, isBound, reading, text, up } from './writing';

const ratio: Live<number> = ({ last }) => effectivity(last);
const growth: Live<number> = (run, before) => effectivity(run.last) / effectivity(before.last);
const largestPeclet: Live<number> = (run) =>
  run.frame(-1).fields.peclet.coefficients.reduce((a, b) => Math.max(a, b));

const faint: Change = { parameters: { epsilon: 1e-6 } };
const sliders = ['epsilon'];

const beside = reading(
  ({ last }) => isBound(last) && effectivity(last) >= 1,
)`The bound is ${(run) => up(run.last.estimate)} and the error ${(run) => errorOf(run.last)}: an effectivity of ${ratio}.`;

export const robustConvection: Lesson = {
  scenario: {
    version: 1,
    title: 'A bound that keeps up with the flow',
    domain: { outer: rectangle(0, 0, 1, 1) },
    mesh: { kind: 'delaunay', size: 0.125 },
    parameters: { epsilon: 1 },
    sliders: { epsilon: { min: 1e-6, max: 1, scale: 'log' } },
    model: {
      id: 'convection',
      data: { K: 'epsilon', w: ['0.5 + y', '1 - x'], r: '0' },
      exact: '16 x (1 - x) y (1 - y)',
      boundary: { default: { dirichlet: '0' } },
    },
    scheme: { id: 'fv-vertex', convection: 'upwind' },
    estimator: { id: 'augmented' },
    adapt: { maxSteps: 1 },
  },
  sources: fourSchemes.sources,
  cover: { step: 1, field: 'indicators', change: faint },
  pages: [
    {
      title: 'True, and of no use',
      change: { estimator: { id: 'dual-cells' } },
      view: { field: 'solution', meshLines: false },
      sliders,
      text: [
        text`A flow $w$ carries a substance along the streamlines, while it spreads with the diffusivity $\epsilon$. The source is chosen so that $u$ is the same smooth hill for every $\epsilon$. We solve by upwind finite volumes, and bound the energy error`,
        formula`|\!|\!|e|\!|\!|=\sqrt\epsilon\,\|\nabla e\|,\qquad e=u-u_h.`,
        text`The *effectivity* is the bound over the true error.`,
        beside,
      ],
      question: text`What will the effectivity be with $\epsilon=10^{-6}$?`,
      answers: [
        ['Below 1: the bound fails', ({ last }) => effectivity(last) < 1],
        ['Still between 1 and 10', ({ last }) => between(effectivity(last), 1, 10)],
        ['In the thousands, or more', ({ last }) => effectivity(last) > 1000],
      ],
      trial: { label: 'Set ϵ to a millionth', change: faint, view: { field: 'peclet' } },
      explanation: [
        claim(
          ({ last }) => isBound(last) && effectivity(last) > 1000,
        )`It is ${ratio}. The picture shows the *local Péclet number* $|w|h/(2\epsilon)$, which reaches ${largestPeclet}.`,
        text`The bound measures how badly the equation is met, and the equation is now almost all convection. The energy norm hardly sees an error in $w\cdot\nabla u$.`,
      ],
    },
    {
      title: 'Measure what the flow does',
      view: { field: 'error' },
      sliders,
      text: [
        text`So add that error to the norm. We take its largest effect on a test function $\varphi$ of energy 1, and get the *augmented norm*:`,
        formula`|\!|\!|e|\!|\!|_\oplus=|\!|\!|e|\!|\!|+\sup_{|\!|\!|\varphi|\!|\!|=1}(w\cdot\nabla e,\varphi)`,
        'The same repaired flux bounds this larger quantity, at the price of a factor 3.',
        beside,
      ],
      question: text`Again $\epsilon$ falls by six powers of ten. What does the effectivity do?`,
      answers: [
        ['It stays within a factor 2', (run, before) => between(growth(run, before), 0.5, 2)],
        ['It grows about thirtyfold', (run, before) => between(growth(run, before), 10, 100)],
        ['It grows a thousandfold', (run, before) => growth(run, before) > 300],
      ],
      trial: { label: 'Set ϵ to a millionth', change: faint },
      explanation: [
        claim((run, before) =>
          between(growth(run, before), 0.5, 2),
        )`It went from ${(_, before) => effectivity(before.last)} to ${ratio}. Such a bound is called *robust*. Try the values between on the slider.`,
        text`Neither the solution nor the flux has improved. The bound was large because the convective error is large, and now the norm says so.`,
      ],
    },
    {
      title: 'One theorem, two families',
      change: faint,
      view: { field: 'solution' },
      sliders,
      text: [
        text`The theorem asks only for a continuous potential $s_h$ and a balanced flux. So far the volumes were boxes round the vertices: $u_h$ was continuous, and only the flux needed repair.`,
        text`*Cell-centred* volumes have one value on each triangle, and their own fluxes balance already.`,
        beside,
      ],
      question: 'What will the bound of the cell-centred scheme be like?',
      answers: [
        [
          'Robust, with nothing to repair',
          ({ last }) => effectivity(last) < 10 && !(last.components.potential > 0),
        ],
        [
          'Robust, with a repair of the potential',
          ({ last }) => effectivity(last) < 10 && last.components.potential > 0,
        ],
        ['Not robust', ({ last }) => effectivity(last) >= 10],
      ],
      trial: {
        label: 'Use cell-centred volumes',
        change: { scheme: { id: 'fv-cell', convection: 'upwind' } },
        view: { surface: true, meshLines: false },
      },
      explanation: [
        claim(
          ({ last }) => effectivity(last) < 10 && last.components.nonconformity > last.components.potential,
        )`The effectivity is ${ratio}. Closing the gaps costs an energy of ${(run) => run.last.components.potential}, and ${(run) => run.last.components.nonconformity} once the flow carries that repair.`,
        text`The flux term now compares the upwind flux with $ws_h$, which the continuous potential would carry.`,
      ],
    },
    {
      title: 'Where it stops',
      change: faint,
      view: { field: 'indicators' },
      sliders,
      text: [
        text`Back to the boxes. So far nothing has decayed. If the substance decays at the rate $r$, the energy gains a term that does not fade with $\epsilon$:`,
        formula`|\!|\!|e|\!|\!|^2=\epsilon\|\nabla e\|^2+r\|e\|^2`,
        beside,
      ],
      question: text`With $r=1$ and $\epsilon=10^{-6}$, what becomes of the effectivity?`,
      answers: [
        ['The bound fails', ({ last }) => effectivity(last) < 1],
        ['It stays within a factor 2', (run, before) => between(growth(run, before), 0.5, 2)],
        ['It grows tenfold, or more', (run, before) => growth(run, before) > 10],
      ],
      trial: {
        label: 'Set r to 1',
        change: { model: { data: { K: 'epsilon', w: ['0.5 + y', '1 - x'], r: '1' } } },
      },
      explanation: [
        claim(
          (run, before) => isBound(run.last) && growth(run, before) > 10,
        )`It is ${ratio}, and the bound is still guaranteed.`,
        text`The flux is made to balance every small triangle, and is weighted by $1/\sqrt\epsilon$. The decay would absorb those imbalances for less, once $h\sqrt{r/\epsilon}$ is large. Move the slider up to find where that begins.`,
      ],
    },
  ],
};
