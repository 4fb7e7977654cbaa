// How much water a soil holds at a pressure, and how well it conducts then.
import { apply, difference, product, square, sum, type Term } from '../formula/algebra';

/**
 * The saturation S(p) and the relative permeability κ(S(p)). Both are 1 from the entry pressure on, and below it are
 * functions of the suction u = α (entry − p). One object is moved from pressure to pressure, so that loops allocate nothing.
 */
export abstract class SoilLaw {
  saturation = 1;
  /** 1 − S, without its round-off. */
  deficit = 0;
  /** dS/dp. */
  capacity = 0;
  permeability = 1;
  /** dκ/dp. */
  permeabilitySlope = 0;
  readonly entry: number;
  readonly alpha: number;
  /** The suction at which the capacity is greatest. It falls to either side. */
  abstract readonly steepest: number;
  /** Where the law is made of powers: κ = s^permeability, and κ/S′ = saturated · s^diffusivity. */
  abstract readonly powers: { permeability: number; diffusivity: number; saturated: number } | null;

  constructor(entry: number, alpha: number) {
    this.entry = entry;
    this.alpha = alpha;
  }

  at(pressure: number): this {
    if (pressure < this.entry) return this.atSuction(this.alpha * (this.entry - pressure));
    this.saturation = this.permeability = 1;
    this.deficit = this.capacity = this.permeabilitySlope = 0;
    return this;
  }

  /** S and κ of a formula for the pressure. */
  termsOf(pressure: Term): { saturation: Term; permeability: Term } {
    const [saturation, permeability] = this.termsOfSuction(
      product(this.alpha, difference(this.entry, pressure)),
    ).map((term) => apply('if', apply('less', pressure, this.entry), term, 1));
    return { saturation, permeability };
  }

  /** For u > 0, and for u = 0 where the slopes have a limit from the dry side. */
  abstract atSuction(suction: number): this;
  /** The inverse of S. */
  abstract suctionAt(saturation: number, deficit: number): number;
  protected abstract termsOfSuction(suction: Term): [saturation: Term, permeability: Term];
}

const logOf = (saturation: number, deficit: number): number =>
  deficit < 0.5 ? Math.log1p(-deficit) : Math.log(saturation);

/** S = (1 + u)^−λ and κ = S^m. The default m is that of Brooks and Corey. */
export class PowerLaw extends SoilLaw {
  readonly steepest = 0;
  readonly powers: NonNullable<SoilLaw['powers']>;
  private readonly lambda: number;

  constructor(entry: number, alpha: number, lambda: number, m = 3 + 2 / lambda) {
    super(entry, alpha);
    this.lambda = lambda;
    this.powers = { permeability: m, diffusivity: m - 1 - 1 / lambda, saturated: 1 / (alpha * lambda) };
  }

  atSuction(suction: number): this {
    const log = -this.lambda * Math.log1p(suction);
    const growth = (this.alpha * this.lambda) / (1 + suction);
    this.deficit = -Math.expm1(log);
    this.saturation = this.deficit < 0.9 ? 1 - this.deficit : Math.exp(log);
    this.capacity = growth * this.saturation;
    this.permeability = Math.exp(this.powers.permeability * log);
    this.permeabilitySlope = this.powers.permeability * growth * this.permeability;
    return this;
  }

  suctionAt(saturation: number, deficit: number): number {
    return Math.expm1(-logOf(saturation, deficit) / this.lambda);
  }

  protected termsOfSuction(suction: Term): [Term, Term] {
    const power = (m: number): Term => apply('pow', sum(1, suction), -this.lambda * m);
    return [power(1), power(this.powers.permeability)];
  }
}

/** S = e^−u and κ = S^m. Gardner's law has m = 1. */
export class ExponentialLaw extends SoilLaw {
  readonly steepest = 0;
  readonly powers: NonNullable<SoilLaw['powers']>;

  constructor(entry: number, alpha: number, m: number) {
    super(entry, alpha);
    this.powers = { permeability: m, diffusivity: m - 1, saturated: 1 / alpha };
  }

  atSuction(suction: number): this {
    this.saturation = Math.exp(-suction);
    this.deficit = -Math.expm1(-suction);
    this.capacity = this.alpha * this.saturation;
    this.permeability = Math.exp(-this.powers.permeability * suction);
    this.permeabilitySlope = this.powers.permeability * this.alpha * this.permeability;
    return this;
  }

  suctionAt(saturation: number, deficit: number): number {
    return -logOf(saturation, deficit);
  }

  protected termsOfSuction(suction: Term): [Term, Term] {
    const power = (m: number): Term => apply('exp', product(-m, suction));
    return [power(1), power(this.powers.permeability)];
  }
}

/** S = (1 + uⁿ)^−m with n = 1/(1 − m) and 0 < m < 1, and Mualem's κ = √S (1 − (1 − S^(1/m))^m)². */
export class VanGenuchtenLaw extends SoilLaw {
  readonly steepest: number;
  readonly powers = null;
  private readonly m: number;
  private readonly n: number;

  constructor(entry: number, alpha: number, m: number) {
    super(entry, alpha);
    this.m = m;
    this.n = 1 / (1 - m);
    this.steepest = m ** (1 - m);
  }

  atSuction(suction: number): this {
    const { m, n } = this;
    const power = Math.exp(n * Math.log(suction));
    const log = -m * Math.log1p(power);
    const deficit = -Math.expm1(log);
    const saturation = deficit < 0.9 ? 1 - deficit : Math.exp(log);
    // (1 − S^(1/m))^m = u^(n−1) S, which tends to 1 in dry soil.
    const empty = (power / suction) * saturation;
    const filled = empty < 0.99 ? 1 - empty : -Math.expm1(-m * Math.log1p(1 / power));
    const rate = (this.alpha * (n - 1) * empty) / (1 + power);
    const root = Math.sqrt(saturation);
    this.saturation = saturation;
    this.deficit = deficit;
    this.capacity = rate;
    this.permeability = root * filled * filled;
    this.permeabilitySlope = rate * filled * (filled / (2 * root) + (2 * root) / suction);
    return this;
  }

  suctionAt(saturation: number, deficit: number): number {
    return Math.exp(Math.log(Math.expm1(-logOf(saturation, deficit) / this.m)) / this.n);
  }

  protected termsOfSuction(suction: Term): [Term, Term] {
    const saturation = apply('pow', sum(1, apply('pow', suction, this.n)), -this.m);
    const filled = difference(1, product(apply('pow', suction, this.n - 1), saturation));
    return [saturation, product(apply('sqrt', saturation), square(filled))];
  }
}
