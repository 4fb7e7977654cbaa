import { engineInTime } from '../../time/engine';
import { TransportProblem } from './problem';

export const runTransport = engineInTime(TransportProblem);
