import type { Engine } from '../../engine';
import { InputError } from '../../input-error';
import { engineFor } from './methods/smoothing-code';

export const runMembranes: Engine = async function* (scenario, options) {
  const special = engineFor(scenario);
  if (special) return yield* (await special)(scenario, options);
  throw new InputError('scheme.id', 'this scheme is not available yet');
};
