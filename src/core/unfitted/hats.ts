import { AffineMap } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';

/** The gradients of one triangle's hat functions. Side i has the outward normal −∇λ_i det, of the side's length. */
export class Hats {
  readonly x = new Float64Array(3);
  readonly y = new Float64Array(3);
  readonly map: AffineMap;

  constructor(mesh: Mesh) {
    this.map = new AffineMap(mesh);
  }

  moveTo(triangle: number): this {
    const { x, y } = this;
    const map = this.map.moveTo(triangle);
    x[1] = map.dx(1, 0);
    y[1] = map.dy(1, 0);
    x[2] = map.dx(0, 1);
    y[2] = map.dy(0, 1);
    x[0] = -x[1] - x[2];
    y[0] = -y[1] - y[2];
    return this;
  }
}
