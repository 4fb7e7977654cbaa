// From the options of declaration.ts to a solver.
import type { Scenario } from '../scenario';
import { fischerBurmeister, minimum, product } from './functions';
import { Newton } from './newton';
import type { Method } from './solve';

export function methodOf({ scheme, nonlinear }: Scenario): Method {
  const { method, complementarity, mu } = scheme;
  const kinked = complementarity === 'min' ? minimum : fischerBurmeister;
  return {
    ...nonlinear!,
    phi: String(method).endsWith('interior') ? product : kinked,
    mu: method === 'semismooth' ? 0 : Number(mu),
    isNonparametric: method === 'interior',
  };
}

export function newtonOf({ scheme, nonlinear }: Scenario): Newton {
  const share = nonlinear!.stopping === 'adaptive' ? Number(scheme.algebraicShare) : 0;
  return new Newton(scheme.linear === 'gmres' ? share : null);
}
