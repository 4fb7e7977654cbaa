import { localMatrix, type FluxForm } from '../fem/hybrid-flux';
import { AffineMap } from '../mesh/affine-map';
import { Fan } from '../mesh/fan';
import { next, NONE, previous, triangleOf } from '../mesh/mesh';

/** In the split basis of RT₀: a unit flux through side 0, 1, 2; then the curl of the hat of corner 0, 1, 2. */
const SHAPES = Float64Array.of(1, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, -1, 0, 0, 1, 0, -1, 0);

/** A global basis function as its pieces: ±(6 · triangle + shape + 1). */
type Direction = number[];
const piece = (corner: number, isCurl: boolean): number => 2 * corner - (corner % 3) + (isCurl ? 4 : 1);

/** One mesh of the hierarchy. Fluxes and residuals have three entries for each triangle, in the split basis. */
export class MultigridLevel {
  readonly form: FluxForm;
  /** The sides whose flux is prescribed. */
  readonly fixed: Set<number>;
  private readonly areas: Float64Array;
  private readonly matrices: Float64Array;
  private readonly parents: Int32Array;
  /** From the parent's three coefficients to the child's, by rows. */
  private readonly embeddings: Float64Array;
  /** The functions that are smoothed: those of the edges of new triangles, then the curls at their vertices. */
  private readonly directions: Direction[] = [];

  constructor(form: FluxForm, fixed: Set<number>, coarse?: MultigridLevel) {
    const { mesh } = form;
    // A frame takes the mesh's arrays with it when it leaves the worker.
    this.form = { ...form, mesh: structuredClone(mesh) };
    this.fixed = fixed;
    const map = new AffineMap(mesh);
    this.areas = form.penalties.map((_, triangle) => map.moveTo(triangle).det / 2);
    this.matrices = new Float64Array(9 * mesh.nTriangles);
    this.parents = new Int32Array(mesh.nTriangles);
    this.embeddings = new Float64Array(9 * mesh.nTriangles);
    this.fillMatrices();
    if (!coarse) return;
    this.embedIn(coarse);
    this.chooseDirections();
  }

  /** Takes over the weight γ of the finest level, which follows the coefficients as they are better resolved. */
  reweight(finest: MultigridLevel): void {
    const [own, weight] = [this, finest].map(({ form, areas }) => form.penalties[0] * areas[0]);
    if (Math.abs(own - weight) <= 1e-9 * weight) return;
    this.form.penalties = this.areas.map((area) => weight / area);
    this.fillMatrices();
  }

  prolong(coarse: Float64Array): Float64Array {
    const { parents, embeddings } = this;
    const fine = new Float64Array(3 * parents.length);
    for (let row = 0; row < fine.length; row++) {
      const from = 3 * parents[Math.floor(row / 3)];
      for (let j = 0; j < 3; j++) fine[row] += embeddings[3 * row + j] * coarse[from + j];
    }
    return fine;
  }

  restrict(fine: Float64Array): Float64Array {
    const { parents, embeddings } = this;
    const coarse = new Float64Array(3 * (parents[parents.length - 1] + 1));
    for (let row = 0; row < fine.length; row++) {
      const to = 3 * parents[Math.floor(row / 3)];
      for (let j = 0; j < 3; j++) coarse[to + j] += embeddings[3 * row + j] * fine[row];
    }
    return coarse;
  }

  /** Adds a change to a flux, and takes its image from the residual. */
  correct(flux: Float64Array, residual: Float64Array, change: Float64Array): void {
    for (let row = 0; row < flux.length; row++) {
      flux[row] += change[row];
      for (let j = 0; j < 3; j++) residual[row] -= this.matrices[3 * row + j] * change[row - (row % 3) + j];
    }
  }

  /** One Gauss–Seidel sweep. */
  smooth(flux: Float64Array, residual: Float64Array, isBackward: boolean): void {
    const { directions, matrices } = this;
    for (let k = 0; k < directions.length; k++) {
      const direction = directions[isBackward ? directions.length - 1 - k : k];
      let slope = 0;
      let curvature = 0;
      // The first pass measures the step, and the second takes it.
      for (let pass = 0; pass < 2; pass++) {
        for (const signed of direction) {
          const code = Math.abs(signed) - 1;
          const shape = 3 * (code % 6);
          for (let i = 0, row = 3 * Math.floor(code / 6); i < 3; i++, row++) {
            let image = 0;
            for (let j = 0; j < 3; j++) image += matrices[3 * row + j] * SHAPES[shape + j];
            if (pass === 0) {
              slope += Math.sign(signed) * SHAPES[shape + i] * residual[row];
              curvature += SHAPES[shape + i] * image;
            } else {
              const step = (Math.sign(signed) * slope) / curvature;
              flux[row] += step * SHAPES[shape + i];
              residual[row] -= step * image;
            }
          }
        }
      }
    }
  }

  /** The ℓ² norm of a residual, in the basis of unit fluxes through the free edges. */
  norm(residual: Float64Array): number {
    const on = (side: number): number =>
      side === NONE ? 0 : residual[side - (side % 3)] + (side % 3 === 0 ? 0 : residual[side]);
    return Math.sqrt(
      this.form.mesh.twins.reduce(
        (sum, twin, side) => (twin < side && !this.fixed.has(side) ? sum + (on(side) - on(twin)) ** 2 : sum),
        0,
      ),
    );
  }

  private fillMatrices(): void {
    const lower = new Float64Array(6);
    const places = [0, 1, 3, 1, 2, 4, 3, 4, 5];
    for (let triangle = 0; triangle < this.areas.length; triangle++) {
      localMatrix(this.form, triangle, lower);
      for (let k = 0; k < 9; k++) this.matrices[9 * triangle + k] = lower[places[k]];
    }
  }

  /** Children follow each other in their parents' order, and their corners are corners or midpoints of the parent. */
  private embedIn(coarse: MultigridLevel): void {
    const { vertices, triangles } = this.form.mesh;
    const map = new AffineMap(coarse.form.mesh);
    const [xi, eta] = [new Float64Array(3), new Float64Array(3)];
    for (let child = 0, parent = 0, covered = 0; child < this.parents.length; child++) {
      this.parents[child] = parent;
      map.moveTo(parent);
      for (let i = 0; i < 3; i++) {
        const vertex = 2 * triangles[3 * child + i];
        xi[i] = Math.round(2 * map.xi(vertices[vertex], vertices[vertex + 1])) / 2;
        eta[i] = Math.round(2 * map.eta(vertices[vertex], vertices[vertex + 1])) / 2;
      }
      const share = (xi[1] - xi[0]) * (eta[2] - eta[0]) - (xi[2] - xi[0]) * (eta[1] - eta[0]);
      this.embeddings[9 * child] = share;
      // The fluxes of (ξ, η), (−1, 0) and (0, −1) through the child's side i.
      for (let i = 1, at = 9 * child + 3; i < 3; i++, at += 3) {
        const [from, to] = [next(i), previous(i)];
        this.embeddings[at] = xi[from] * eta[to] - xi[to] * eta[from];
        this.embeddings[at + 1] = eta[from] - eta[to];
        this.embeddings[at + 2] = xi[to] - xi[from];
      }
      covered += share;
      if (covered === 1) [parent, covered] = [parent + 1, 0];
    }
  }

  private chooseDirections(): void {
    const { mesh } = this.form;
    const isNew = (side: number): boolean => side !== NONE && this.embeddings[9 * triangleOf(side)] < 1;
    mesh.twins.forEach((twin, side) => {
      if (twin > side || this.fixed.has(side) || !(isNew(side) || isNew(twin))) return;
      this.directions.push(twin === NONE ? [piece(side, false)] : [piece(side, false), -piece(twin, false)]);
    });
    const fan = new Fan(mesh);
    fan.forEachVertex((vertex) => {
      fan.moveTo(vertex);
      if (!fan.isClosed && (this.fixed.has(fan.firstSide) || this.fixed.has(fan.lastSide))) return;
      const corners = Array.from(fan.corners.slice(0, fan.size));
      if (corners.some(isNew)) this.directions.push(corners.map((corner) => piece(corner, true)));
    });
  }
}
