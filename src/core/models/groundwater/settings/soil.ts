// The soil, and the data that it gives where they are left empty.
import type { DatumDeclaration } from '../../declaration';
import { quantity } from '../../scalar-datum';
import { SOILS } from '../soils';
import { SECTION } from './views';

const tex = String.raw;

const ofSoil = (id: string, label: string, symbol: string, unit: string, help: string): DatumDeclaration => ({
  ...quantity(id, label, symbol, unit, '', help),
  presets: [{ label: 'as the soil', value: '' }],
});

export const soilData: DatumDeclaration[] = [
  {
    ...quantity(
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
    ...ofSoil(
      'K',
      'Conductivity',
      'K',
      'm/day',
      'How easily saturated soil conducts: a positive number, or a tensor.',
    ),
    shape: 'tensor',
  },
  ofSoil(
    'porosity',
    'Porosity',
    tex`\theta_s`,
    '',
    'The share of the volume that is water when the soil is saturated.',
  ),
  ofSoil(
    'residual',
    'Residual water',
    tex`\theta_r`,
    '',
    'The share of the volume that stays wet when the soil drains.',
  ),
  {
    ...ofSoil(
      'alpha',
      'Coarseness',
      tex`\alpha`,
      '1/m',
      tex`Soil stays wet to about $1/\alpha$ above the water table.`,
    ),
    ...SECTION,
  },
  {
    ...ofSoil(
      'n',
      'Uniformity',
      'n',
      '',
      'Van Genuchten’s exponent, above 1. The larger it is, the more abruptly the soil drains.',
    ),
    when: { view: ['section'], law: ['van-genuchten'] },
  },
];
