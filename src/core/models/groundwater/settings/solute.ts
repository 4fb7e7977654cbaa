// How the solute spreads, sticks and decays, and where it comes from.
import type { DatumDeclaration } from '../../declaration';
import { quantity } from '../../scalar-datum';

const tex = String.raw;

export const soluteData: DatumDeclaration[] = [
  quantity(
    'alphaL',
    'Dispersion along',
    tex`\alpha_L`,
    'm',
    '1',
    'The dispersivity along the flow: pores of unequal width stretch a plume.',
  ),
  quantity('alphaT', 'Dispersion across', tex`\alpha_T`, 'm', '0.2', 'The dispersivity across the flow.'),
  quantity('diffusion', 'Diffusion', tex`\sigma`, 'm²/day', '0.0001', 'It also acts in still water.'),
  quantity(
    'decay',
    'Decay',
    tex`\lambda`,
    '1/day',
    '0',
    'The share of the solute that decays in a day, sorbed or not.',
  ),
  quantity(
    'capacity',
    'Sorption',
    'k',
    'L/kg',
    '0',
    'How much solute sticks to the soil, which slows the plume. The unit is that of linear sorption.',
  ),
  {
    ...quantity(
      'shape',
      'Shape of the isotherm',
      'p',
      '',
      '0.5',
      'Freundlich’s exponent, or Langmuir’s affinity in m³/g. It is the same everywhere.',
    ),
    when: { sorption: ['freundlich', 'langmuir'] },
  },
  quantity('density', 'Bulk density', tex`\rho_b`, 'kg/L', '1.6', 'The mass of dry soil in a volume.'),
  {
    ...quantity('concentration', 'Initial solute', 'c_0', 'g/m³', '0', 'The concentration at the start.'),
    derivable: true,
  },
  {
    ...quantity(
      'boundaryConcentration',
      'Solute at the edges',
      'g',
      'g/m³',
      '0',
      'The concentration of water that enters across the boundary, or the one that is held there.',
    ),
    derivable: true,
  },
  quantity(
    'rechargeConcentration',
    'Solute in the recharge',
    'c_s',
    'g/m³',
    '0',
    'The concentration of the recharge.',
  ),
];
