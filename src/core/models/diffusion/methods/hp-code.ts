import type { SpecialEngine } from '../../../engine';
import { isHp } from '../../../hp/obstacle';

export const engineFor: SpecialEngine = ({ adapt }) =>
  isHp(adapt) ? import('../../../hp/engine').then(({ runHp }) => runHp) : null;
