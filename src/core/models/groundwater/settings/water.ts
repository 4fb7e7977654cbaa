// The aquifers, and the water in them.
import type { DatumDeclaration } from '../../declaration';
import { quantity } from '../../scalar-datum';
import { LAYERED, PLAN } from './views';

const tex = String.raw;

const alike = (common: Partial<DatumDeclaration>, ...some: DatumDeclaration[]): DatumDeclaration[] =>
  some.map((each) => ({ ...each, ...common }));

export const waterData: DatumDeclaration[] = [
  ...alike(
    PLAN,
    quantity('bottom', 'Bottom', 'z_b', 'm', '0', 'The height of the aquifer’s floor.'),
    quantity(
      'top',
      'Top',
      'z_t',
      'm',
      '30',
      'The height of its roof. Where the head is higher, the aquifer is confined.',
    ),
    quantity(
      'storage',
      'Specific storage',
      'E_s',
      '1/m',
      '0.0001',
      'The water that a volume of confined aquifer takes up as the head rises by a metre.',
    ),
    quantity(
      'drainage',
      'Discharge',
      'K_d',
      '1/day',
      '0',
      'Where the head passes the top, $K_d(h-z_t)$ seeps out, as in a marsh. Zero is a tight roof.',
    ),
  ),
  quantity(
    'recharge',
    'Recharge',
    'q',
    'm/day',
    '0',
    'The water that is added on each square metre of the drawing. Where it is negative, the water takes its solute along.',
  ),
  {
    ...quantity(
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
  ...alike(
    LAYERED,
    {
      ...quantity(
        'lowerK',
        'Lower conductivity',
        'K_2',
        'm/day',
        '20',
        'Of the lower aquifer, which has the porosity and the storage of the upper.',
      ),
      shape: 'tensor',
    },
    quantity('lowerThickness', 'Lower thickness', 'e_2', 'm', '20', 'Of the lower aquifer.'),
    quantity(
      'lowerOffset',
      'Lower head, more by',
      tex`\Delta h`,
      'm',
      '0',
      'How much higher the lower aquifer’s head is, at the start and on edges with a fixed head.',
    ),
    quantity(
      'lowerConcentration',
      'Solute from below',
      'c_2',
      'g/m³',
      '0',
      'In the water that leaks upwards. The solute is followed in the upper aquifer alone.',
    ),
    quantity(
      'Kz',
      'Vertical conductivity',
      'K_z',
      'm/day',
      '0.01',
      'Of the aquitard, or without one of the upper aquifer.',
    ),
  ),
  ...alike(
    { when: { view: ['dupuit'] } },
    quantity('lowerKz', 'Lower vertical conductivity', 'K_{z,2}', 'm/day', '1', 'Of the lower aquifer.'),
  ),
  ...alike(
    { when: { view: ['hantush'] } },
    quantity('aquitard', 'Aquitard', 'd', 'm', '5', 'The thickness of the tight layer between the aquifers.'),
  ),
];
