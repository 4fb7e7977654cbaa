import { expose } from 'comlink';
import { holdLifeline } from './lifeline';
import { Numerics } from './numerics';
import { carryInputErrors } from './transfer';

holdLifeline();
carryInputErrors();
expose(new Numerics());
