import { gradient } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { ForestMesh } from '../../mesh/forest';
import type { RichardsEquation } from './equation';
import type { Points, Vectors } from './points';

/** A pressure, and what the soil laws make of it, at every point of a rule. */
export class Wetness {
  readonly pressure: Float64Array;
  readonly gradient: Vectors;
  readonly saturation: Float64Array;
  readonly deficit: Float64Array;
  readonly capacity: Float64Array;
  readonly permeability: Float64Array;
  readonly permeabilitySlope: Float64Array;
  /** F = κ(∇p + g). The water moves with −KF. */
  readonly drive: Vectors;

  constructor(
    { laws, gravity }: RichardsEquation,
    { regions }: Points,
    pressure: Float64Array,
    slope: Vectors,
  ) {
    const fresh = (): Float64Array => new Float64Array(pressure.length);
    this.pressure = pressure;
    this.gradient = slope;
    this.saturation = fresh();
    this.deficit = fresh();
    this.capacity = fresh();
    this.permeability = fresh();
    this.permeabilitySlope = fresh();
    this.drive = [fresh(), fresh()];
    for (let i = 0; i < pressure.length; i++) {
      const law = laws[regions[i]].at(pressure[i]);
      this.saturation[i] = law.saturation;
      this.deficit[i] = law.deficit;
      this.capacity[i] = law.capacity;
      this.permeability[i] = law.permeability;
      this.permeabilitySlope[i] = law.permeabilitySlope;
      for (let d = 0; d < 2; d++) this.drive[d][i] = law.permeability * (slope[d][i] + gravity[d]);
    }
  }
}

export function wetnessOf(
  equation: RichardsEquation,
  points: Points,
  pressure: PiecewisePolynomial,
  mesh: ForestMesh = points.mesh,
): Wetness {
  const slope = points.sampleVectors(gradient(mesh, pressure), mesh);
  return new Wetness(equation, points, points.sample(pressure, mesh), slope);
}

/** ∇Ψ = F − κg. */
export function potentialGradient(
  { drive, permeability }: Pick<Wetness, 'drive' | 'permeability'>,
  gravity: number[],
): Vectors {
  const [x, y] = drive.map((values, d) => values.map((value, i) => value - permeability[i] * gravity[d]));
  return [x, y];
}
