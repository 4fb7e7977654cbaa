import { engineInTime } from '../../time/engine';
import { RichardsProblem } from './problem';

export const runRichards = engineInTime(RichardsProblem);
