// The materials of each region, from its named soil and the data that refine it.
import { TypedData } from '../../data/typed-data';
import { constant } from '../../formula/algebra';
import { Formula } from '../../formula/formula';
import { scopeOf } from '../../formula/scope';
import { InputError } from '../../input-error';
import type { Datum, Scenario } from '../../scenario';
import { ExponentialLaw, VanGenuchtenLaw } from '../../soil/laws';
import { freundlich, langmuir, LINEAR, type Isotherm } from './isotherms';
import { Aquifer, SoilSection, type Layer } from './layers';
import { SOILS, type Soil } from './soils';

/** The downward flux is C (h₀ − h₁). This gives C and its two derivatives. */
export type Leakance = (upper: number, lower: number, out: Float64Array) => void;

export interface Ground {
  /** The upper one carries the solute. */
  layers: Layer[];
  /** Kxx, Kxy, Kyy of each. */
  conductivities: Formula[];
  leakance: Leakance | null;
  /** In the water that leaks upwards. */
  lowerConcentration: number;
  /** α_L, α_T, and σ times the thickness. */
  along: number;
  across: number;
  diffusion: number;
  decay: number;
  /** ρ_b times the capacity and the thickness. */
  sorbent: number;
}

type Range = [holds: (value: number) => boolean, demand: string];
export const ANY: Range = [() => true, ''];
export const POSITIVE: Range = [(value) => value > 0, 'must be positive'];
const NOT_NEGATIVE: Range = [(value) => value >= 0, 'must not be negative'];

export function numberOf({ constants, field }: Formula, [holds, demand]: Range): number {
  if (!constants) throw new InputError(field, 'must be a number, which does not depend on x, y or t');
  if (!holds(constants[0])) throw new InputError(field, `${demand}, but is ${constants[0]}`);
  return constants[0];
}

/** The data of one region. Its own soil comes before the data that hold elsewhere, and an empty datum is the soil's. */
class RegionData {
  private readonly scenario: Scenario;
  private readonly region: string | undefined;
  private readonly soil: Soil;

  constructor(scenario: Scenario, region: string | undefined) {
    this.scenario = scenario;
    this.region = region;
    const [name, field] = this.typed('soil');
    if (!Object.hasOwn(SOILS, String(name)))
      throw new InputError(field, `"${name}" is no known soil; choose from ${Object.keys(SOILS).join(', ')}`);
    this.soil = SOILS[String(name)];
  }

  formula(id: string): Formula {
    const [datum, field] = this.typedOrOfSoil(id);
    const scope = scopeOf(this.scenario.parameters);
    const [xx, xy = constant(0), yy = xx] = Array.isArray(datum)
      ? datum.map((text, i) => scope(text, `${field}[${i}]`))
      : [scope(datum, field)];
    const formula = new Formula([xx, xy, yy], field);
    if (formula.isUnsteady) throw new InputError(field, 'must not depend on t');
    return formula;
  }

  number(id: string, range: Range): number {
    return numberOf(this.formula(id), range);
  }

  private typedOrOfSoil(id: string): [Datum, field: string] {
    const [[datum, field], [, ofSoil]] = [this.typed(id), this.typed('soil')];
    const isOverruled = ofSoil.startsWith('model.regions.') && field.startsWith('model.data.');
    return id in this.soil && (datum === '' || isOverruled)
      ? [String(this.soil[id as keyof Soil]), ofSoil]
      : [datum, field];
  }

  private typed(id: string): [Datum, field: string] {
    const { data, regions } = this.scenario.model;
    const own = this.region !== undefined && Object.hasOwn(regions, this.region) && regions[this.region][id];
    return own ? [own, `model.regions.${this.region}.${id}`] : [data[id], `model.data.${id}`];
  }
}

/** Layers in series: each adds the resistance d/(K b/e), at its own head or, between the aquifers, at their mean. */
function inSeries(parts: { layer: Aquifer; resistance: number; ofUpper: number }[]): Leakance {
  return (upper, lower, out) => {
    out.fill(0);
    for (const { layer, resistance, ofUpper } of parts) {
      const { mobility, mobilitySlope, thickness } = layer.at(ofUpper * upper + (1 - ofUpper) * lower);
      const own = (resistance * thickness) / mobility;
      out[0] += own;
      out[1] += (ofUpper * own * mobilitySlope) / mobility;
      out[2] += ((1 - ofUpper) * own * mobilitySlope) / mobility;
    }
    out[0] = 1 / out[0];
    out[1] *= out[0] ** 2;
    out[2] *= out[0] ** 2;
  };
}

function layersOf({ model }: Scenario, data: RegionData): Pick<Ground, 'layers' | 'leakance'> {
  const { view, law } = model.options!;
  const porosity = data.number('porosity', [
    (value) => value > 0 && value <= 1,
    'must be above 0 and at most 1',
  ]);
  const residual = data.number('residual', [
    (value) => value >= 0 && value < porosity,
    `must be at least 0 and below the porosity of ${porosity}`,
  ]);
  if (view === 'section') {
    const alpha = data.number('alpha', POSITIVE);
    const soil =
      law === 'gardner'
        ? new ExponentialLaw(0, alpha, 1)
        : new VanGenuchtenLaw(0, alpha, 1 - 1 / data.number('n', [(n) => n > 1, 'must exceed 1']));
    return { layers: [new SoilSection(soil, porosity, residual)], leakance: null };
  }

  const smoothing = Number(model.options!.smoothing);
  const common = { porosity, residual, smoothing, storage: data.number('storage', NOT_NEGATIVE) };
  const room = `twice the smoothing length of ${smoothing}`;
  const bottom = data.number('bottom', ANY);
  const top = data.number('top', [
    (z) => z > bottom + 2 * smoothing,
    `must lie more than ${room} above the bottom`,
  ]);
  const upper = new Aquifer({ ...common, bottom, top, drainage: data.number('drainage', NOT_NEGATIVE) });
  if (view === 'plan') return { layers: [upper], leakance: null };

  const below = (ceiling: number, id: string): Aquifer => {
    const thickness = data.number(id, [(e) => e > 2 * smoothing, `must exceed ${room}`]);
    return new Aquifer({ ...common, top: ceiling, bottom: ceiling - thickness, drainage: 0 });
  };
  const vertical = data.number('Kz', POSITIVE);
  if (view === 'hantush') {
    const aquitard = below(bottom, 'aquitard');
    return {
      layers: [upper, below(aquitard.floor(), 'lowerThickness')],
      leakance: inSeries([{ layer: aquitard, resistance: aquitard.thickness / vertical, ofUpper: 1 / 2 }]),
    };
  }
  const lower = below(bottom, 'lowerThickness');
  return {
    layers: [upper, lower],
    leakance: inSeries([
      { layer: upper, resistance: upper.thickness / (2 * vertical), ofUpper: 1 },
      { layer: lower, resistance: lower.thickness / (2 * data.number('lowerKz', POSITIVE)), ofUpper: 0 },
    ]),
  };
}

/** In the order of a mesh's region tags. */
export function groundsOf(scenario: Scenario): Ground[] {
  return [undefined, ...scenario.domain.regions.map(({ name }) => name)].map((region) => {
    const data = new RegionData(scenario, region);
    const { layers, leakance } = layersOf(scenario, data);
    const [along, across, diffusion, decay, density, capacity, lowerConcentration] = [
      'alphaL',
      'alphaT',
      'diffusion',
      'decay',
      'density',
      'capacity',
      'lowerConcentration',
    ].map((id) => data.number(id, NOT_NEGATIVE));
    const [{ thickness }] = layers;
    return {
      layers,
      conductivities: layers.map((_, layer) => data.formula(layer === 0 ? 'K' : 'lowerK')),
      leakance,
      lowerConcentration,
      along,
      across,
      diffusion: diffusion * thickness,
      decay,
      sorbent: density * capacity * thickness,
    };
  });
}

export function isothermOf(scenario: Scenario): Isotherm {
  const { sorption } = scenario.model.options!;
  if (sorption === 'linear') return LINEAR;
  const { terms, field } = new TypedData(scenario).everywhere('shape');
  const shape = numberOf(new Formula(terms!, field), POSITIVE);
  return sorption === 'langmuir' ? langmuir(shape) : freundlich(shape);
}
