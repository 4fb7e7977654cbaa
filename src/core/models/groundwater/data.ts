// The data, options and sites of the groundwater model. Lengths are in metres, and times in days.
import type { DatumDeclaration, ModelDeclaration, OptionDeclaration } from '../declaration';
import { SOILS } from './soils';

const tex = String.raw;

const datum = (
  id: string,
  label: string,
  symbol: string,
  unit: string,
  usual: string,
  help: string,
): DatumDeclaration => ({
  id,
  label,
  symbol,
  ...(unit && { unit }),
  help,
  shape: 'scalar',
  default: usual,
  derivable: false,
  ...(usual === '' && { presets: [{ label: 'as the soil', value: '' }] }),
});

const PLAN = { when: { view: ['plan', 'dupuit', 'hantush'] } };
const LAYERED = { when: { view: ['dupuit', 'hantush'] } };
const SECTION = { when: { view: ['section'] } };
const all = (common: Partial<DatumDeclaration>, ...some: DatumDeclaration[]): DatumDeclaration[] =>
  some.map((each) => ({ ...each, ...common }));

export const data: DatumDeclaration[] = [
  {
    ...datum(
      'soil',
      'Soil',
      '',
      '',
      'sand',
      'It gives its typical values to the data below that are left empty. A region’s own soil comes before the data that hold elsewhere.',
    ),
    symbol: undefined,
    presets: Object.entries(SOILS).map(([value, { K }]) => ({ value, label: `${value} (${K} m/day)` })),
  },
  {
    ...datum(
      'K',
      'Conductivity',
      'K',
      'm/day',
      '',
      'How easily saturated soil conducts: a positive number, or a tensor.',
    ),
    shape: 'tensor',
  },
  datum(
    'porosity',
    'Porosity',
    tex`\theta_s`,
    '',
    '',
    'The share of the volume that is water when the soil is saturated.',
  ),
  datum(
    'residual',
    'Residual water',
    tex`\theta_r`,
    '',
    '',
    'The share of the volume that stays wet when the soil drains.',
  ),
  ...all(
    SECTION,
    datum(
      'alpha',
      'Coarseness',
      tex`\alpha`,
      '1/m',
      '',
      tex`Soil stays wet to about $1/\alpha$ above the water table.`,
    ),
  ),
  {
    ...datum(
      'n',
      'Uniformity',
      'n',
      '',
      '',
      'Van Genuchten’s exponent, above 1. The larger it is, the more abruptly the soil drains.',
    ),
    when: { view: ['section'], law: ['van-genuchten'] },
  },
  ...all(
    PLAN,
    datum('bottom', 'Bottom', 'z_b', 'm', '0', 'The height of the aquifer’s floor.'),
    datum(
      'top',
      'Top',
      'z_t',
      'm',
      '30',
      'The height of its roof. Where the head is higher, the aquifer is confined.',
    ),
    datum(
      'storage',
      'Specific storage',
      'E_s',
      '1/m',
      '0.0001',
      'The water that a volume of confined aquifer takes up as the head rises by a metre.',
    ),
    datum(
      'drainage',
      'Discharge',
      'K_d',
      '1/day',
      '0',
      'Where the head passes the top, $K_d(h-z_t)$ seeps out, as in a marsh. Zero is a tight roof.',
    ),
  ),
  datum(
    'recharge',
    'Recharge',
    'q',
    'm/day',
    '0',
    'The water that is added on each square metre of the drawing. Where it is negative, the water takes its solute along.',
  ),
  {
    ...datum(
      'initial',
      'Initial head',
      'h_0',
      'm',
      '20',
      'The level to which water rises in a pipe, at the start.',
    ),
    derivable: true,
    when: { start: ['given'] },
  },
  ...all(
    LAYERED,
    {
      ...datum(
        'lowerK',
        'Lower conductivity',
        'K_2',
        'm/day',
        '20',
        'Of the lower aquifer, which has the porosity and the storage of the upper.',
      ),
      shape: 'tensor',
    },
    datum('lowerThickness', 'Lower thickness', 'e_2', 'm', '20', 'Of the lower aquifer.'),
    datum(
      'lowerOffset',
      'Lower head, more by',
      tex`\Delta h`,
      'm',
      '0',
      'How much higher the lower aquifer’s head is, at the start and on edges with a fixed head.',
    ),
    datum(
      'lowerConcentration',
      'Solute from below',
      'c_2',
      'g/m³',
      '0',
      'In the water that leaks upwards. The solute is followed in the upper aquifer alone.',
    ),
    datum(
      'Kz',
      'Vertical conductivity',
      'K_z',
      'm/day',
      '0.01',
      'Of the aquitard, or without one of the upper aquifer.',
    ),
  ),
  ...all(
    { when: { view: ['dupuit'] } },
    datum('lowerKz', 'Lower vertical conductivity', 'K_{z,2}', 'm/day', '1', 'Of the lower aquifer.'),
  ),
  ...all(
    { when: { view: ['hantush'] } },
    datum('aquitard', 'Aquitard', 'd', 'm', '5', 'The thickness of the tight layer between the aquifers.'),
  ),
  datum(
    'alphaL',
    'Dispersion along',
    tex`\alpha_L`,
    'm',
    '1',
    'The dispersivity along the flow: pores of unequal width stretch a plume.',
  ),
  datum('alphaT', 'Dispersion across', tex`\alpha_T`, 'm', '0.2', 'The dispersivity across the flow.'),
  datum('diffusion', 'Diffusion', tex`\sigma`, 'm²/day', '0.0001', 'It also acts in still water.'),
  datum(
    'decay',
    'Decay',
    tex`\lambda`,
    '1/day',
    '0',
    'The share of the solute that decays in a day, sorbed or not.',
  ),
  datum(
    'capacity',
    'Sorption',
    'k',
    'L/kg',
    '0',
    'How much solute sticks to the soil, which slows the plume. The unit is that of linear sorption.',
  ),
  ...all(
    { when: { sorption: ['freundlich', 'langmuir'] } },
    datum(
      'shape',
      'Shape of the isotherm',
      'p',
      '',
      '0.5',
      'Freundlich’s exponent, or Langmuir’s affinity in m³/g. It is the same everywhere.',
    ),
  ),
  datum('density', 'Bulk density', tex`\rho_b`, 'kg/L', '1.6', 'The mass of dry soil in a volume.'),
  ...all(
    { derivable: true },
    datum('concentration', 'Initial solute', 'c_0', 'g/m³', '0', 'The concentration at the start.'),
    datum(
      'boundaryConcentration',
      'Solute at the edges',
      'g',
      'g/m³',
      '0',
      'The concentration of water that enters across the boundary, or the one that is held there.',
    ),
  ),
  datum(
    'rechargeConcentration',
    'Solute in the recharge',
    'c_s',
    'g/m³',
    '0',
    'The concentration of the recharge.',
  ),
];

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

const pumping = datum(
  'rate',
  'Pumping',
  'Q',
  'm³/day',
  '100',
  'Negative to inject, and 0 to observe. It may change in time, as in t < 100 ? 0 : 50.',
);
const radius = (usual: string): DatumDeclaration =>
  datum(
    'radius',
    'Radius',
    'r',
    'm',
    usual,
    'It acts on a disc of this radius, most strongly in the middle.',
  );

export const sites: ModelDeclaration['sites'] = [
  {
    id: 'well',
    label: 'Well',
    help: 'It pumps water out, or in, and reports its head and its concentration.',
    data: [
      pumping,
      datum(
        'concentration',
        'Injected solute',
        'c_s',
        'g/m³',
        '0',
        'The concentration of the water that it injects.',
      ),
      radius('0.5'),
    ],
  },
  {
    id: 'spill',
    label: 'Spill',
    help: 'It lets solute in, without water.',
    data: [
      datum('rate', 'Release', 'M', 'g/day', '1000', 'It may change in time, as in t < 30 ? 1000 : 0.'),
      radius('10'),
    ],
  },
  {
    id: 'deep-well',
    label: 'Deep well',
    help: 'A well in the lower aquifer.',
    data: [pumping, radius('0.5')],
    ...LAYERED,
  },
];
