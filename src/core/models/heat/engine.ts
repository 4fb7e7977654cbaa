import { engineInTime } from '../../time/engine';
import { HeatProblem } from './problem';

export const runHeat = engineInTime(HeatProblem);
