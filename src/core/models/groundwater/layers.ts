// How much water a layer holds at a head, and how well it conducts then.
import type { SoilLaw } from '../../soil/laws';

/** Amounts are per area of the drawing. One object is moved from head to head, so that loops allocate nothing. */
export abstract class Layer {
  water = 0;
  /** K times this is the conductivity: the wet thickness b, or the relative permeability. */
  mobility = 1;
  /** What seeps out at the top. */
  discharge = 0;
  /** Their derivatives by the head. */
  capacity = 0;
  mobilitySlope = 0;
  dischargeSlope = 0;
  /** Across the drawing. A section is a slice of 1 m. */
  abstract readonly thickness: number;

  abstract at(head: number, y: number): this;
  /** The head at which a well runs dry. */
  abstract floor(y: number): number;

  /** Where Newton's method goes when its linear problem asks for a change of head. */
  moved(head: number, change: number, _y: number): number {
    return head + change;
  }
}

export interface AquiferData {
  bottom: number;
  top: number;
  porosity: number;
  residual: number;
  /** E_s and K_d. */
  storage: number;
  drainage: number;
  /** m, below half of the thickness. */
  smoothing: number;
}

/** Dupuit's unconfined and confined laws, joined with continuous slopes (Vohralík 2007, §2.2.4). */
export class Aquifer extends Layer {
  readonly thickness: number;
  private readonly data: AquiferData;

  constructor(data: AquiferData) {
    super();
    this.data = data;
    this.thickness = data.top - data.bottom;
  }

  at(head: number): this {
    const { bottom, top, porosity, residual, storage, drainage, smoothing: m } = this.data;
    const free = porosity - residual;
    const elastic = storage * this.thickness;
    const depth = head - bottom;
    const excess = head - top;
    if (depth <= m) {
      this.water = (free * m * m) / (2 * m - depth);
      this.capacity = this.water / (2 * m - depth);
      this.mobilitySlope = Math.max(depth, 0) / m;
      this.mobility = (m * (1 + this.mobilitySlope ** 2)) / 2;
    } else {
      // A smooth max(excess, 0): the part of the head that presses on the top.
      const share = Math.min(Math.max((excess + m) / (2 * m), 0), 1);
      const pressing = excess < m ? m * share * share : excess;
      this.mobility = excess < m ? depth - pressing : this.thickness;
      this.mobilitySlope = 1 - share;
      this.water = free * this.mobility + elastic * pressing;
      this.capacity = free * (1 - share) + elastic * share;
    }
    this.water += residual * this.thickness;
    const opening = Math.min(Math.max(excess / m, 0), 1);
    this.discharge = drainage * excess * opening * (2 - opening);
    this.dischargeSlope = drainage * opening * (4 - 3 * opening);
    return this;
  }

  floor(): number {
    return this.data.bottom;
  }
}

/** Richards's laws, of the pressure head H − y. */
export class SoilSection extends Layer {
  readonly thickness = 1;
  private readonly law: SoilLaw;
  private readonly porosity: number;
  private readonly residual: number;

  constructor(law: SoilLaw, porosity: number, residual: number) {
    super();
    this.law = law;
    this.porosity = porosity;
    this.residual = residual;
  }

  at(head: number, y: number): this {
    const { saturation, capacity, permeability, permeabilitySlope } = this.law.at(head - y);
    this.water = this.residual + (this.porosity - this.residual) * saturation;
    this.capacity = (this.porosity - this.residual) * capacity;
    this.mobility = permeability;
    this.mobilitySlope = permeabilitySlope;
    return this;
  }

  floor(y: number): number {
    return y;
  }

  /** Dry soil has almost no capacity, so a step in the head would flood it. It takes the step in the saturation. */
  override moved(head: number, change: number, y: number): number {
    const { law } = this;
    const stride = law.alpha * change;
    if (stride < 1e-3 || law.alpha * (y - head) <= law.steepest) return head + change;
    const { saturation, deficit, capacity } = law.at(head - y);
    const gain = capacity * change;
    const suction = gain < deficit ? law.suctionAt(saturation + gain, deficit - gain) : 0;
    return Math.min(head + change, y - suction / law.alpha);
  }
}
