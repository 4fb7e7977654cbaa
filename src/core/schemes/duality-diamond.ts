// The diamond of an edge in discrete duality volumes. Where K jumps across the edge, the gradient is constant on each
// half, with one tangential part and one normal flux.
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { NONE, triangleOf } from '../mesh/mesh';
import type { Transport } from '../models/convection/equation';
import type { DiscreteData } from '../models/diffusion/discrete-data';

/** One object is moved from side to side. */
export class Diamond {
  /** F = −(across (u_L − u_K) + skew (u_B − u_A)), and G = −(skew (u_L − u_K) + along (u_B − u_A)). */
  across = 0;
  skew = 0;
  along = 0;
  /** Its parts in the cells of A and of B, and the share of it that lies in K. */
  areaAtA = 0;
  areaAtB = 0;
  shareOfK = 1;
  /** ∫w·n from the cell of A to that of B. */
  flow = 0;
  private readonly data: DiscreteData;
  private readonly transport: Transport[];
  private readonly map: AffineMap;

  constructor(data: DiscreteData, transport: Transport[]) {
    this.data = data;
    this.transport = transport;
    this.map = new AffineMap(data.mesh);
  }

  moveTo(side: number): void {
    const { mesh, conductivity } = this.data;
    const { table } = conductivity;
    const { x0, y0, x1, y1, nx, ny, length } = segmentOf(mesh, side);
    // From K to L in the frame of the edge, and the integrals along its normal of 1/K_nn, K_nt/K_nn and det K/K_nn.
    let [height, shift, place, resistance, shear, rest] = [0, 0, 0, 0, 0, 0];
    this.flow = 0;
    for (let sign = 1, own = side; sign > -2 && own !== NONE; sign -= 2, own = mesh.twins[side]) {
      const triangle = triangleOf(own);
      const map = this.map.moveTo(triangle);
      // From the barycentre to the edge's midpoint.
      const x = (x0 - map.x0 + (x1 - map.x0)) / 2 - (map.xXi + map.xEta) / 3;
      const y = (y0 - map.y0 + (y1 - map.y0)) / 2 - (map.yXi + map.yEta) / 3;
      const [normal, tangential] = [sign * (x * nx + y * ny), sign * (y * nx - x * ny)];
      const k = conductivity.at(triangle);
      const nn = table[k] * nx * nx + 2 * table[k + 1] * nx * ny + table[k + 2] * ny * ny;
      const nt = (table[k + 2] - table[k]) * nx * ny + table[k + 1] * (nx * nx - ny * ny);
      height += normal;
      shift += tangential;
      resistance += normal / nn;
      shear += (normal * nt) / nn;
      rest += (normal * (table[k] * table[k + 2] - table[k + 1] ** 2)) / nn;
      if (sign === 1) [this.shareOfK, place] = [normal, length / 2 - tangential];
      const { flow } = this.transport[mesh.regions[triangle]];
      const w = flow.constants ?? flow.at((x0 + x1 - x) / 2, (y0 + y1 - y) / 2);
      this.flow += sign * (w[1] * x - w[0] * y);
    }
    const lean = shear - shift;
    this.across = length / resistance;
    this.skew = lean / resistance;
    this.along = ((lean * lean) / resistance + rest) / length;
    // The line from K to L crosses the edge this far from A.
    const crossing = place + (shift * this.shareOfK) / height;
    this.areaAtA = (crossing * height) / 2;
    this.areaAtB = ((length - crossing) * height) / 2;
    this.shareOfK /= height;
  }
}
