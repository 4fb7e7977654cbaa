import { engineInTime } from '../../time/engine';
import { StefanProblem } from './problem';

export const runStefan = engineInTime(StefanProblem);
