import { dimension } from '../fem/dubiner';
import type { FluxMass } from '../fem/flux-mass';
import { DenseCholesky } from '../linalg/dense-cholesky';
import type { AffineMap } from '../mesh/affine-map';
import { MixedElement } from './mixed-element';

/**
 * The mixed problem of one triangle in a time step: div σ + cū = Πf. Without the term cū, the moments m of div σ give
 * ū = ū₀ + Pm, with ū₀ from the trace alone. So (I + c|T| P) m = (f, φ) − c|T| ū₀.
 */
export class StoringElement extends MixedElement {
  private readonly map: AffineMap;
  private readonly rate: number;
  private readonly balance: DenseCholesky;
  private readonly values: Float64Array;
  private readonly noTrace = new Float64Array(this.onSides.length);

  constructor(degree: number, fillMass: FluxMass, map: AffineMap, rate: number) {
    super(degree, fillMass);
    this.map = map;
    this.rate = rate;
    this.balance = new DenseCholesky(dimension(degree));
    this.values = new Float64Array(dimension(degree));
  }

  private get capacity(): number {
    return (this.rate * this.map.det) / 2;
  }

  override moveTo(triangle: number): void {
    super.moveTo(triangle);
    this.map.moveTo(triangle);
    const { balance, values, capacity } = this;
    const n = values.length;
    for (let j = 0; j < n; j++) {
      balance.vector.fill(0)[j] = 1;
      super.solve(this.noTrace, balance.vector, values);
      for (let i = 0; i < n; i++) balance.matrix[i * n + j] = Number(i === j) + capacity * values[i];
    }
    balance.factorize();
  }

  override solve(trace: Float64Array, moments: Float64Array | null, potential?: Float64Array): void {
    const { balance, values, capacity } = this;
    super.solve(trace, null, values);
    for (let j = 0; j < values.length; j++) balance.vector[j] = (moments?.[j] ?? 0) - capacity * values[j];
    balance.solve();
    super.solve(trace, balance.vector, potential);
  }
}
