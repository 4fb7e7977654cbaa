import { expose } from 'comlink';
import { Numerics } from './numerics';
import { carryInputErrors } from './transfer';

carryInputErrors();
expose(new Numerics());
