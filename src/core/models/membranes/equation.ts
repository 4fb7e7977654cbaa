// Each membrane obeys a diffusion equation, whose source also has the contact force.
import { TypedData } from '../../data/typed-data';
import { constant, difference, product, sum, valueOf, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import { scopeOf } from '../../formula/scope';
import { InputError } from '../../input-error';
import { FROM_EXACT, type Scenario } from '../../scenario';
import { compileEquation, type Equation } from '../diffusion/equation';

/** ε: the force lifts the upper membrane and lowers the lower one. Every pair of things is in this order. */
export const SIGNS = [1, -1];

export interface Membrane extends Equation {
  /** μ, by region. */
  tension: number[];
  initial: Formula[];
}

export interface Membranes {
  pair: Membrane[];
  /** g and its slopes. */
  rimGap: Formula;
  /** u₁ − u₂ and λ of the exact solution. */
  exact: { gap: Term; force: Term } | null;
}

export function compileMembranes(scenario: Scenario): Membranes {
  const { model, parameters } = scenario;
  const typed = new TypedData(scenario);
  const textOf = (id: string): string => String(model.options![id]).trim() || '0';
  const option = (id: string): Term => scopeOf(parameters)(textOf(id), `model.options.${id}`);
  const exact = typed.exact && { gap: option('exactGap'), force: option('exactForce') };
  const rim = typed.everywhere('g');
  const gap = rim.terms?.[0] ?? exact!.gap;
  const withSlopes = (value: Term, field: string): Formula =>
    new Formula([value, ...gradientOf(value), ...(scenario.time ? [differentiate(value, 't')] : [])], field);

  const pair = SIGNS.map((sign, index): Membrane => {
    const tensions = typed.byRegion(`mu${index + 1}`).map(({ terms, field }) => {
      const value = valueOf(terms![0]);
      if (value === null || !(value > 0 && value < Infinity))
        throw new InputError(
          field,
          'must be a positive number; draw a region to give a part another tension',
        );
      return { value, field };
    });
    const height = exact && (sign > 0 ? typed.exact! : difference(typed.exact!, exact.gap));
    const alone =
      exact &&
      unforced(scenario, index, sign > 0 ? model.exact! : `(${model.exact}) - (${textOf('exactGap')})`);
    const sources = typed.byRegion(`f${index + 1}`).map(({ terms, field }, region) => ({
      term: terms?.[0] ?? difference(alone!.terms[region].source, product(sign, exact!.force)),
      field,
    }));
    return {
      tension: tensions.map(({ value }) => value),
      conductivity: tensions.map(({ value, field }) => new Formula([value, 0, value].map(constant), field)),
      source: sources.map(({ term, field }) => new Formula([term], field)),
      terms: sources.map(({ term }, region) => ({
        source: term,
        conductivity: constant(tensions[region].value),
      })),
      conditions: typed.byPart().map(({ kind, terms, field }, part) => {
        if (kind !== 'dirichlet' && !terms) return alone!.conditions[part];
        const value = terms?.[0] ?? difference(typed.exact!, exact!.gap);
        const formula =
          kind !== 'dirichlet'
            ? new Formula([value], field)
            : sign > 0
              ? withSlopes(sum(value, gap), rim.terms ? rim.field : field)
              : withSlopes(value, field);
        return tensions.map(() => ({ kind, formula }));
      }),
      initial: typed
        .byRegion(`initial${index + 1}`)
        .map(({ terms, field }) => new Formula(terms ?? [height!], field)),
      exact: alone && alone.exact,
      hasLowerOrder: false,
    };
  });
  return { pair, rimGap: withSlopes(gap, rim.field), exact };
}

/** The equation that an exact height would solve if there were no force, with all its data derived. */
function unforced(scenario: Scenario, index: number, exact: string): Equation {
  const { data, regions, boundary } = scenario.model;
  const id = `mu${index + 1}`;
  const model = {
    id: 'diffusion',
    exact,
    data: { K: data[id], f: FROM_EXACT },
    regions: Object.fromEntries(
      Object.entries(regions).map(([name, own]) => [name, { K: own[id] ?? data[id] }]),
    ),
    boundary: Object.fromEntries(
      Object.entries(boundary).map(([name, condition]) => [
        name,
        { [Object.keys(condition)[0]]: FROM_EXACT },
      ]),
    ),
  };
  return compileEquation({ ...scenario, model });
}
