import type { OptionDeclaration } from '../../declaration';
import { PLAN, SECTION } from './views';

const tex = String.raw;

/** The first choice is the default. */
export const choice = (
  id: string,
  label: string,
  help: string,
  ...choices: [value: string, label: string, help: string][]
): OptionDeclaration => ({
  id,
  label,
  help,
  default: choices[0][0],
  choices: choices.map(([value, name, meaning]) => ({ value, label: name, help: meaning })),
});

export const options: OptionDeclaration[] = [
  choice(
    'view',
    'View',
    'What the drawing shows.',
    [
      'plan',
      'Map: one aquifer',
      'Seen from above. The water flows horizontally (Dupuit), in the wet thickness $b$.',
    ],
    [
      'dupuit',
      'Map: two layers',
      'Two aquifers lie on each other, and water leaks from the higher head to the lower.',
    ],
    [
      'hantush',
      'Map: with an aquitard',
      'A tight layer, in which water flows only vertically, parts two aquifers (Hantush).',
    ],
    [
      'section',
      'Vertical section',
      'A slice 1 m thick, with $y$ upwards. Above the water table the soil is partly dry (Richards).',
    ],
  ),
  {
    ...choice(
      'law',
      'Soil law',
      tex`The saturation $S$ and the relative permeability $b$ at the suction $u=\alpha(y-h)$.`,
      [
        'van-genuchten',
        'Van Genuchten',
        tex`$S=(1+u^n)^{-m}$ with $m=1-1/n$, and $b=\sqrt S\,(1-(1-S^{1/m})^m)^2$.`,
      ],
      ['gardner', 'Gardner', '$S=b=e^{-u}$.'],
    ),
    ...SECTION,
  },
  choice(
    'start',
    'Start',
    'The heads at $t=0$.',
    [
      'steady',
      'Steady flow',
      'The flow that the data of $t=0$ would keep up for ever. It needs a fixed head somewhere.',
    ],
    ['given', 'Given head', 'From a formula.'],
  ),
  choice(
    'sorption',
    'Isotherm',
    'The solute $w$ on a mass of soil, in water of the concentration $c$.',
    ['linear', 'Linear', '$w=kc$.'],
    ['freundlich', 'Freundlich', '$w=kc^p$.'],
    ['langmuir', 'Langmuir', '$w=kpc/(1+pc)$: the soil fills up.'],
  ),
  choice(
    'sides',
    'Edges for solute',
    'What the boundary does to the solute.',
    [
      'open',
      'Open',
      'Water that enters has the concentration $g$, and water that leaves takes its own along.',
    ],
    ['held', 'Held', '$c=g$ on the whole boundary.'],
  ),
  choice(
    'watch',
    'Watch',
    'What the estimate, the mesh, the probes and an exact solution are about.',
    ['concentration', 'Concentration', 'Or the head, if there is no solute.'],
    ['head', 'Head', 'Of the upper aquifer.'],
  ),
  {
    id: 'smoothing',
    label: 'Smoothing',
    symbol: 'm',
    unit: 'm',
    help: 'The laws are rounded over this height, at the bottom and at the top.',
    min: 1e-6,
    max: 1e3,
    default: () => 0.1,
    ...PLAN,
  },
];
