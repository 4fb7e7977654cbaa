import type { Conditions } from '../../data/boundary';
import { TypedData } from '../../data/typed-data';
import { apply, constant, difference, product, sum, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import type { Scenario } from '../../scenario';

/**
 * −∇·(K∇u) + Xu = f with its boundary conditions, compiled. Lists are by region. A condition that is not a
 * Dirichlet one holds what enters: K∇u·n for `neumann`, (K∇u − wu)·n for `inflow`.
 */
export interface Equation {
  /** Kxx, Kxy, Kyy. */
  conductivity: Formula[];
  source: Formula[];
  conditions: Conditions;
  exact: ExactSolution | null;
  hasLowerOrder: boolean;
  /** f and Kxx before they are compiled, for rules that must follow them together with other data. */
  terms: { source: Term; conductivity: Term }[];
}

/** Xu = ∇·(wu) + ru = w·∇u + cu, in one region. */
export interface LowerOrderTerms {
  velocity: Term[];
  /** c = r + ∇·w. */
  growth: Term;
  /** μ = r + ½∇·w, the weight of u² in the energy. */
  reaction: Term;
}

const zero = constant(0);
const NO_LOWER_ORDER: LowerOrderTerms = { velocity: [zero, zero], growth: zero, reaction: zero };

export interface ExactSolution {
  /** ∂u/∂x, ∂u/∂y, Kxx, Kxy, Kyy; with lower-order terms also u and μ. */
  gradient: Formula[];
  /** u, ∂u/∂x, ∂u/∂y, the two components of K∇u, and those of K∇u − wu. */
  state: Formula[];
  /** The source that u asks for, and the sum of the sizes of its terms. */
  source: Formula[];
}

/** Without `lowerOrder`, X = 0. In a time-dependent scenario, a derived source also has ∂u/∂t. */
export function compileEquation(scenario: Scenario, lowerOrder?: LowerOrderTerms[]): Equation {
  const typed = new TypedData(scenario);
  const { exact } = typed;
  const tensors = typed.byRegion('K').map(({ terms, field }) => {
    const [xx, xy = constant(0), yy = xx] = terms!;
    return { terms: [xx, xy, yy], field };
  });
  const change = exact && scenario.time ? differentiate(exact, 't') : zero;
  const derived =
    exact &&
    tensors.map(({ terms }, region) => derive(exact, terms, lowerOrder?.[region] ?? NO_LOWER_ORDER, change));
  const fromExact = (select: (all: Derived) => Term[]): Formula[] =>
    derived!.map((all) => new Formula(select(all), 'model.exact'));

  const sources = typed
    .byRegion('f')
    .map(({ terms, field }, region) => ({ term: terms?.[0] ?? derived![region].source, field }));

  return {
    terms: sources.map(({ term }, region) => ({ source: term, conductivity: tensors[region].terms[0] })),
    conductivity: tensors.map(({ terms, field }) => new Formula(terms, field)),
    source: sources.map(({ term, field }) => new Formula([term], field)),
    conditions: typed.byPart().map(({ kind, terms, field }) => {
      if (kind !== 'dirichlet' && !terms)
        return fromExact(({ flux, totalFlux }) => (kind === 'inflow' ? totalFlux : flux)).map((formula) => ({
          kind,
          formula,
        }));
      const value = product(kind === 'inflow' ? -1 : 1, terms?.[0] ?? exact!);
      const slopes =
        kind === 'dirichlet'
          ? [...gradientOf(value), ...(scenario.time ? [differentiate(value, 't')] : [])]
          : [];
      const formula = new Formula([value, ...slopes], field);
      return tensors.map(() => ({ kind, formula }));
    }),
    hasLowerOrder: lowerOrder !== undefined,
    exact: exact && {
      gradient: fromExact(({ gradient, tensor, reaction }) => [
        ...gradient,
        ...tensor,
        ...(lowerOrder ? [exact, reaction] : []),
      ]),
      state: fromExact(({ gradient, flux, totalFlux }) => [exact, ...gradient, ...flux, ...totalFlux]),
      source: fromExact(({ source, size }) => [source, size]),
    },
  };
}

interface Derived {
  tensor: Term[];
  gradient: Term[];
  flux: Term[];
  totalFlux: Term[];
  reaction: Term;
  source: Term;
  size: Term;
}

function derive(
  u: Term,
  tensor: Term[],
  { velocity, growth, reaction }: LowerOrderTerms,
  change: Term,
): Derived {
  const [xx, xy, yy] = tensor;
  const gradient = gradientOf(u);
  const [ux, uy] = gradient;
  const flux = [sum(product(xx, ux), product(xy, uy)), sum(product(xy, ux), product(yy, uy))];
  const [[qxx, qxy], qyy] = [gradientOf(flux[0]), differentiate(flux[1], 'y')];
  const carried = [product(velocity[0], ux), product(velocity[1], uy), product(growth, u), change];
  // For a singular harmonic u the two terms cancel, and their round-off would be a source outside L².
  const size = sum(...[qxx, qxy, qyy, ...carried].map((term) => apply('abs', term)));
  const source = apply('chop', sum(product(-1, sum(qxx, qyy)), ...carried), size);
  const totalFlux = flux.map((component, d) => difference(component, product(velocity[d], u)));
  return { tensor, gradient, flux, totalFlux, reaction, size, source };
}
