import type { DatumDeclaration, ModelDeclaration } from '../../declaration';
import { quantity } from '../../scalar-datum';
import { LAYERED } from './views';

const pumping = quantity(
  'rate',
  'Pumping',
  'Q',
  'm³/day',
  '100',
  'Negative to inject, and 0 to observe. It may change in time, as in t < 100 ? 0 : 50.',
);
const radius = (usual: string): DatumDeclaration =>
  quantity(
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
      quantity(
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
      quantity('rate', 'Release', 'M', 'g/day', '1000', 'It may change in time, as in t < 30 ? 1000 : 0.'),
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
