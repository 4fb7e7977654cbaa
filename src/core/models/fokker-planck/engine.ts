import { engineInTime } from '../../time/engine';
import { FokkerPlanckProblem } from './problem';

export const runFokkerPlanck = engineInTime(FokkerPlanckProblem);
