import type { TypedData } from '../../data/typed-data';
import { product, variable } from '../../formula/algebra';
import { differentiate } from '../../formula/differentiate';
import { Program } from '../../formula/program';
import { InputError } from '../../input-error';
import { gauss } from '../../quadrature/gauss';

/** Slopes are taken no nearer to zero than this, where p′ may be infinite. So is p, if p(0) = −∞. */
const FLOOR = 1e-12;

/** The laws and their slopes at the vertices. */
export interface Nodal {
  u: Float64Array;
  mobility: Float64Array;
  pressure: Float64Array;
  mobilitySlope: Float64Array;
  pressureSlope: Float64Array;
}

const evaluate = (law: Program, at: Float64Array): Float64Array[] => law.evaluate(at, at, at.length);

function offZero(u: Float64Array): Float64Array {
  const sizes = new Float64Array(u.length);
  for (let i = 0; i < u.length; i++) sizes[i] = Math.max(Math.abs(u[i]), FLOOR);
  return sizes;
}

/** The mobility m, which is extended evenly, and the pressure p, with p(−u) = 2p(0) − p(u). */
export class Laws {
  /** Whether p(0) = −∞, which keeps the density positive. */
  readonly isSingular: boolean;
  readonly mobilityAtZero: number;
  private readonly pressureAtZero: number;
  private readonly mobility: Program;
  private readonly pressure: Program;
  private readonly slopes: Program;
  private readonly coefficients: Program;

  constructor(typed: TypedData) {
    const [m, p] = ['mobility', 'pressure'].map(
      (id) => typed.everywhere(id, { name: 'u', term: variable('x') }).terms![0],
    );
    [this.mobility, this.pressure] = [new Program([m]), new Program([p])];
    this.slopes = new Program([m, p].map((law) => differentiate(law, 'x')));
    this.coefficients = new Program([m, product(m, differentiate(p, 'x'))]);
    [[this.mobilityAtZero], [this.pressureAtZero]] = [this.mobility.at(0, 0), this.pressure.at(0, 0)];
    this.isSingular = this.pressureAtZero === -Infinity;
  }

  /** Refuses laws that are not monotone at some densities from 0 up to this one, or up to 1. */
  check(greatest: number): void {
    const samples = Float64Array.from(
      { length: 81 },
      (_, k) => Math.max(greatest, 1) * (k < 16 ? 4 ** (k - 19) : (k - 15) / 65),
    );
    const [[m], [p]] = [evaluate(this.mobility, samples), evaluate(this.pressure, samples)];
    const refuse = (id: string, reason: string, u: number): never => {
      throw new InputError(`model.data.${id}`, `${reason}, which fails at u = ${Number(u.toPrecision(3))}`);
    };
    if (!(this.mobilityAtZero >= 0 && this.mobilityAtZero < Infinity))
      refuse('mobility', 'must be finite and not negative', 0);
    if (!(this.pressureAtZero < Infinity)) refuse('pressure', 'must be a number or −∞', 0);
    samples.forEach((u, k) => {
      if (!(Number.isFinite(m[k]) && m[k] >= (m[k - 1] ?? 0)))
        refuse('mobility', 'must be finite and must not decrease', u);
      if (!(Number.isFinite(p[k]) && p[k] >= (p[k - 1] ?? -Infinity)))
        refuse('pressure', 'must be finite and increase', u);
    });
    const rise = p[80] - p[16];
    if (rise === 0) refuse('pressure', 'must increase', samples[80]);
    if (samples[0] * (p[16] - p[0]) > 1e-3 * rise)
      refuse('pressure', 'must be integrable, for a finite energy', 0);
  }

  /** With a singular pressure, the densities are first raised to the floor. */
  at(values: Float64Array): Nodal {
    const u = this.isSingular ? values.map((value) => Math.max(value, FLOOR)) : values;
    const [mobilitySlope, pressureSlope] = evaluate(this.slopes, offZero(u)).map((all) =>
      all.slice(0, u.length),
    );
    for (let a = 0; a < u.length; a++) if (u[a] < 0) mobilitySlope[a] *= -1;
    const mobility = evaluate(this.mobility, u.map(Math.abs))[0].slice(0, u.length);
    return { u, mobility, pressure: this.pressures(u), mobilitySlope, pressureSlope };
  }

  /** m and m p′ at many points. The next call reuses the arrays. */
  coefficientsAt(u: Float64Array): Float64Array[] {
    return evaluate(this.coefficients, offZero(u));
  }

  /** E(u) = ∫₁ᵘ p − p(1) at each vertex. In ∫₀ᵘ p, the substitution u s⁸ tames a logarithm or a root. */
  entropies({ u }: Nodal): Float64Array {
    const { points, weights } = gauss(20);
    const ends = Float64Array.from([...u, 1]);
    const integrals = new Float64Array(ends.length);
    points.forEach((s, q) => {
      const [share, weight] = [s ** 8, 8 * s ** 7 * weights[q]];
      const p = this.pressures(ends.map((end) => end * share));
      for (let a = 0; a < ends.length; a++) integrals[a] += weight * ends[a] * p[a];
    });
    const [atOne] = this.pressure.at(1, 0);
    return u.map((value, a) => integrals[a] - integrals[u.length] - atOne * (value - 1));
  }

  private pressures(u: Float64Array): Float64Array {
    const p = evaluate(this.pressure, u.map(Math.abs))[0].slice(0, u.length);
    for (let a = 0; a < u.length; a++) if (u[a] < 0) p[a] = 2 * this.pressureAtZero - p[a];
    return p;
  }
}
