import { engineInTime } from '../../time/engine';
import { MonodomainProblem } from './problem';

export const runMonodomain = engineInTime(MonodomainProblem);
