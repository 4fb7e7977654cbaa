import type { Conditions } from '../../data/boundary';
import { TypedData } from '../../data/typed-data';
import { apply, constant, product, sum, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import type { Scenario } from '../../scenario';

/** −∇·(K∇u) = f with its boundary conditions, compiled. Lists are by region. */
export interface Equation {
  /** Kxx, Kxy, Kyy. */
  conductivity: Formula[];
  source: Formula[];
  conditions: Conditions;
  exact: ExactSolution | null;
}

export interface ExactSolution {
  /** ∂u/∂x, ∂u/∂y, Kxx, Kxy, Kyy. */
  gradient: Formula[];
  /** u, ∂u/∂x, ∂u/∂y, and the two components of K∇u. */
  state: Formula[];
  /** The source that u asks for, and the sum of the sizes of its terms. */
  source: Formula[];
}

export function compileEquation(scenario: Scenario): Equation {
  const typed = new TypedData(scenario);
  const { exact } = typed;
  const tensors = typed.byRegion('K').map(({ terms, field }) => {
    const [xx, xy = constant(0), yy = xx] = terms!;
    return { terms: [xx, xy, yy], field };
  });
  const derived = exact && tensors.map(({ terms }) => derive(exact, terms));
  const fromExact = (select: (all: Derived) => Term[]): Formula[] =>
    derived!.map((all) => new Formula(select(all), 'model.exact'));

  return {
    conductivity: tensors.map(({ terms, field }) => new Formula(terms, field)),
    source: typed
      .byRegion('f')
      .map(({ terms, field }, region) => new Formula(terms ?? [derived![region].source], field)),
    conditions: typed.byPart().map(({ kind, terms, field }) => {
      if (kind !== 'dirichlet' && !terms)
        return fromExact(({ flux }) => flux).map((formula) => ({ kind, formula }));
      const value = terms?.[0] ?? exact!;
      const formula = new Formula(kind === 'dirichlet' ? [value, ...gradientOf(value)] : [value], field);
      return tensors.map(() => ({ kind, formula }));
    }),
    exact: exact && {
      gradient: fromExact(({ gradient, tensor }) => [...gradient, ...tensor]),
      state: fromExact(({ gradient, flux }) => [exact, ...gradient, ...flux]),
      source: fromExact(({ source, size }) => [source, size]),
    },
  };
}

interface Derived {
  tensor: Term[];
  gradient: Term[];
  flux: Term[];
  source: Term;
  size: Term;
}

function derive(u: Term, tensor: Term[]): Derived {
  const [xx, xy, yy] = tensor;
  const gradient = gradientOf(u);
  const [ux, uy] = gradient;
  const flux = [sum(product(xx, ux), product(xy, uy)), sum(product(xy, ux), product(yy, uy))];
  const [[qxx, qxy], qyy] = [gradientOf(flux[0]), differentiate(flux[1], 'y')];
  // For a singular harmonic u the two terms cancel, and their round-off would be a source outside L².
  const size = sum(...[qxx, qxy, qyy].map((term) => apply('abs', term)));
  return { tensor, gradient, flux, size, source: apply('chop', product(-1, sum(qxx, qyy)), size) };
}
