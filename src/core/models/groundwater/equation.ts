import type { Conditions } from '../../data/boundary';
import { TypedData, type Typed } from '../../data/typed-data';
import { constant, sum, valueOf, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import { scopeOf } from '../../formula/scope';
import { InputError } from '../../input-error';
import type { Point, Scenario } from '../../scenario';
import { ANY, groundsOf, isothermOf, numberOf, POSITIVE, type Ground } from './ground';
import type { Isotherm } from './isotherms';

/** A well or a spill. */
export interface Spot {
  /** Its place in `model.sites`, and what messages call it. */
  index: number;
  name: string;
  at: Point;
  radius: number;
  /** The layer that a well draws from. Null for a spill, which adds solute and no water. */
  layer: number | null;
  /** What a well pumps out, or what a spill lets in. */
  rate: Formula;
  /** Of the water that a well injects. */
  concentration: Formula;
}

/** The flow and the transport, compiled. Lists of formulas are by region. */
export interface Groundwater {
  isSection: boolean;
  grounds: Ground[];
  isotherm: Isotherm;
  /** By layer. A fixed inflow feeds the upper one alone. */
  conditions: Conditions[];
  initialHeads: Formula[][];
  recharge: Formula[];
  rechargeConcentration: Formula[];
  initialConcentration: Formula[];
  /** g and its slopes on every side: held there if the kind is `dirichlet`, and otherwise carried in by the water. */
  soluteConditions: Conditions;
  isSoluteHeld: boolean;
  spots: Spot[];
  hasSolute: boolean;
  /** What the estimate, the probes and the exact solution are about. */
  watched: 'head' | 'concentration';
  exact: Formula | null;
}

const ZERO = constant(0);

function spotsOf({ model, parameters }: Scenario, nLayers: number): Spot[] {
  const scope = scopeOf(parameters);
  const sites = model.sites ?? [];
  return sites.map(({ kind, at, data }, index) => {
    const read = (id: string): Formula => {
      const field = `model.sites[${index}].data.${id}`;
      return new Formula([id in data ? scope(String(data[id]), field) : ZERO], field);
    };
    const layer = kind === 'spill' ? null : Number(kind === 'deep-well');
    if (layer === nLayers)
      throw new InputError(`model.sites[${index}]`, 'a deep well needs a view with two aquifers', {
        point: at,
      });
    const number = sites.slice(0, index + 1).filter((site) => site.kind === kind).length;
    return {
      index,
      name: `${kind.replace('-', ' ')} ${number}`,
      at,
      radius: numberOf(read('radius'), POSITIVE),
      layer,
      rate: read('rate'),
      concentration: read('concentration'),
    };
  });
}

export function compileGroundwater(scenario: Scenario): Groundwater {
  const typed = new TypedData(scenario);
  const { exact } = typed;
  const { view, watch, sides } = scenario.model.options!;
  const grounds = groundsOf(scenario);
  const spots = spotsOf(scenario, grounds[0].layers.length);
  const formulas = (data: Typed[], termOf: (datum: Typed) => Term): Formula[] =>
    data.map((datum) => new Formula([termOf(datum)], datum.field));

  const ofSolute = ({ terms }: Typed): Term => terms?.[0] ?? (watch === 'head' ? ZERO : exact!);
  const [initialConcentration, rechargeConcentration] = ['concentration', 'rechargeConcentration'].map((id) =>
    formulas(typed.byRegion(id), ofSolute),
  );
  const onSides = typed.everywhere('boundaryConcentration');
  const g = ofSolute(onSides);
  const hasSolute =
    valueOf(g) !== 0 ||
    grounds.some(({ leakance, lowerConcentration }) => leakance && lowerConcentration > 0) ||
    spots.some(({ layer }) => layer === null) ||
    [...initialConcentration, ...rechargeConcentration, ...spots.map((spot) => spot.concentration)].some(
      ({ constants }) => constants?.[0] !== 0,
    );

  const ofHead = ({ terms }: Typed): Term => {
    if (terms || watch === 'head') return terms?.[0] ?? exact!;
    throw new InputError(
      'model.exact',
      'is the concentration, so the heads at the start and on the boundary need formulas of their own; or watch the head',
    );
  };
  const offset = typed.everywhere('lowerOffset');
  const offsets = grounds[0].layers.map((_, layer) =>
    layer === 0 ? 0 : numberOf(new Formula(offset.terms!, offset.field), ANY),
  );
  const everywhere = (kind: string, formula: Formula): Conditions[number] =>
    grounds.map(() => ({ kind, formula }));
  const parts = typed.byPart();
  const conditions = offsets.map((shift, layer) =>
    parts.map((part) => {
      const { kind, terms, field } = part;
      if (kind === 'dirichlet') return everywhere(kind, new Formula([sum(ofHead(part), shift)], field));
      if (!terms) throw new InputError('model.boundary', 'an inflow is not derived here; give a formula');
      return everywhere(kind, new Formula(layer === 0 ? terms : [ZERO], field));
    }),
  );
  const isSoluteHeld = sides === 'held';
  const soluteCondition = isSoluteHeld
    ? everywhere('dirichlet', new Formula([g, ...gradientOf(g), differentiate(g, 't')], onSides.field))
    : everywhere('inflow', new Formula([g], onSides.field));
  const startsSettled = !scenario.time || scenario.model.options!.start === 'steady';

  return {
    isSection: view === 'section',
    grounds,
    isotherm: isothermOf(scenario),
    conditions,
    initialHeads: startsSettled
      ? []
      : offsets.map((shift) => formulas(typed.byRegion('initial'), (datum) => sum(ofHead(datum), shift))),
    recharge: formulas(typed.byRegion('recharge'), ({ terms }) => terms![0]),
    rechargeConcentration,
    initialConcentration,
    soluteConditions: parts.map(() => soluteCondition),
    isSoluteHeld,
    spots,
    hasSolute,
    watched: hasSolute && watch !== 'head' ? 'concentration' : 'head',
    exact: exact && (hasSolute || watch === 'head') ? new Formula([exact], 'model.exact') : null,
  };
}

export const formulasOf = (conditions: Conditions): Formula[] => [
  ...new Set(conditions.flat().map(({ formula }) => formula)),
];

/** All the data that may change in time. */
export const clockedData = (equation: Groundwater): Formula[] => [
  ...equation.conditions.flatMap(formulasOf),
  ...formulasOf(equation.soluteConditions),
  ...equation.recharge,
  ...equation.rechargeConcentration,
  ...equation.spots.flatMap(({ rate, concentration }) => [rate, concentration]),
];
