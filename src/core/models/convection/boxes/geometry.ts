// The box of a vertex is made of the children at that vertex in a six-way submesh, whose centres differ by kind.
import { conditionOn } from '../../../data/boundary';
import { Conductivity } from '../../../data/conductivity';
import { projectNeumannData } from '../../../data/neumann';
import { project } from '../../../data/projection';
import { dataOnSubmesh } from '../../../data/submesh-data';
import { formatPoint, InputError } from '../../../input-error';
import { AffineMap } from '../../../mesh/affine-map';
import { NONE, triangleOf } from '../../../mesh/mesh';
import { SIX_WAY, subdivide } from '../../../mesh/submesh';
import type { DiscreteData } from '../../diffusion/discrete-data';
import type { Equation } from '../../diffusion/equation';

export interface BoxGeometry {
  /**
   * The equation's own data on the submesh, which is numbered as `SIX_WAY` says. For barycentric boxes this is
   * `dataOnSubmesh`. Voronoi boxes have the circumcentres for centres, so their children differ in area.
   */
  fine: DiscreteData;
  /** By corner of the mesh: its hat function at the centre of its triangle. */
  centres: Float64Array;
}

/** The least hat function at a circumcentre. Below it, an angle is right as far as rounded coordinates tell. */
const INSIDE = 1e-6;

export const barycentricBoxes = (data: DiscreteData, equation: Equation): BoxGeometry => ({
  fine: dataOnSubmesh(data, equation, SIX_WAY),
  centres: new Float64Array(data.mesh.triangles.length).fill(1 / 3),
});

export function voronoiBoxes(data: DiscreteData, equation: Equation): BoxGeometry {
  const { nVertices, nTriangles } = data.mesh;
  const mesh = subdivide(data.mesh, SIX_WAY);
  const centres = new Float64Array(3 * nTriangles);
  const map = new AffineMap(data.mesh);
  for (let triangle = 0; triangle < nTriangles; triangle++) {
    const { xXi, xEta, yXi, yEta, det } = map.moveTo(triangle);
    const cotangent = (xXi * xEta + yXi * yEta) / det;
    const [first, second] = [(xXi * xXi + yXi * yXi) / det, (xEta * xEta + yEta * yEta) / det];
    const [xi, eta] = [(second * (first - cotangent)) / 2, (first * (second - cotangent)) / 2];
    if (Math.min(1 - xi - eta, xi, eta) < INSIDE) throw notAcute(map);
    centres.set([1 - xi - eta, xi, eta], 3 * triangle);
    mesh.vertices.set([map.x(xi, eta), map.y(xi, eta)], 2 * (nVertices + triangle));
  }
  const { conditions, isPureNeumann, caveats } = data;
  const conductivity = new Conductivity(mesh, equation.conductivity, 0);
  const source = project(mesh, equation.source, data.source.degree);
  const { inflows } = projectNeumannData(mesh, conditions, 1);
  return { fine: { mesh, conductivity, source, inflows, conditions, isPureNeumann, caveats }, centres };
}

function notAcute(map: AffineMap): InputError {
  const point = map.barycentre();
  return new InputError(
    'scheme.boxes',
    `Voronoi boxes need acute triangles, but the one at ${formatPoint(...point)} has a right or obtuse angle, so its circumcentre is not inside it; choose barycentric boxes`,
    { point },
  );
}

/** The corner of the mesh in whose box a child lies. */
export const cornerOf = (child: number): number => child >> 1;

/** The hat function of the parent's corner j at the child's corner k. */
export function hatAt({ centres }: BoxGeometry, child: number, k: number, j: number): number {
  const point = SIX_WAY[child % 6][k];
  if (point < 3) return point === j ? 1 : 0;
  if (point < 6) return point - 3 === j ? 0 : 1 / 2;
  return centres[3 * Math.floor(child / 6) + j];
}

/**
 * Visits the sides of the submesh across which the scheme convects: each border of two boxes once, with the child
 * beyond it, and each `neumann` side, with its own child.
 */
export function forEachCrossing(
  { mesh, conditions }: DiscreteData,
  visit: (side: number, beyond: number) => void,
): void {
  mesh.twins.forEach((twin, side) => {
    if (twin > side && side % 3 === 0) visit(side, triangleOf(twin));
    else if (twin === NONE && conditionOn(mesh, conditions, side).kind === 'neumann')
      visit(side, triangleOf(side));
  });
}
