import type { Conditions } from '../data/boundary';
import { Conductivity } from '../data/conductivity';
import { projectNeumannData, type SideProjection } from '../data/neumann';
import { project, projectSamples, type Projection } from '../data/projection';
import type { Load } from '../data/residual';
import type { Formula } from '../formula/formula';
import { AffineMap, type Segment } from '../mesh/affine-map';
import type { Equation } from '../models/diffusion/equation';
import { SideQuadrature } from '../quadrature/side-quadrature';
import type { Cut } from './cut';
import type { Jumps } from './jumps';
import { piecesOf, type Pieces } from './pieces';

/** The data on one cut mesh. The scheme and the flux read the same numbers, so they balance to round-off. */
export interface CutData extends Load {
  cut: Cut;
  pieces: Pieces;
  conditions: Conditions;
  /** On the pieces, as are the source and the inflows. */
  conductivity: Conductivity;
  source: Projection;
  /** The mean of Kxx, Kxy, Kyy over each cell. */
  tensors: Float64Array;
  /** χ = [u] and g = [K∇u·n], linear along each chord. */
  valueJumps: SideProjection[];
  fluxJumps: SideProjection[];
  caveats: string[];
}

const VARYING =
  'K varies within a material, and its mean on each piece of a triangle is used. If it jumps along a curve, make that curve the interface.';

export function cutData(cut: Cut, equation: Equation, jumps: Jumps): CutData {
  const { conditions } = equation;
  const pieces = piecesOf(cut);
  const conductivity = new Conductivity(pieces.mesh, equation.conductivity, 0);
  const source = project(pieces.mesh, equation.source, 1);
  const { inflows, doubts } = projectNeumannData(pieces.mesh, conditions, 1);
  return {
    cut,
    pieces,
    conditions,
    conductivity,
    source,
    inflows,
    tensors: meanTensors(cut, pieces, conductivity),
    valueJumps: projectAlong(pieces.segments, jumps.value),
    fluxJumps: projectAlong(pieces.segments, jumps.flux),
    caveats: [
      ...source.doubts.caveats('The source'),
      ...doubts.caveats('The inflow'),
      ...(conductivity.variesSomewhere ? [VARYING] : []),
    ],
  };
}

function meanTensors(cut: Cut, { mesh, cells }: Pieces, conductivity: Conductivity): Float64Array {
  const tensors = new Float64Array(6 * cut.mesh.nTriangles);
  const covered = new Float64Array(2 * cut.mesh.nTriangles);
  const map = new AffineMap(mesh);
  for (let piece = 0; piece < cells.length; piece++) {
    const cell = cells[piece];
    const weight = map.moveTo(piece).det / (covered[cell] += map.det);
    for (let k = 0; k < 3; k++)
      tensors[3 * cell + k] +=
        weight * (conductivity.table[conductivity.at(piece) + k] - tensors[3 * cell + k]);
  }
  return tensors;
}

/** A formula of two terms is a vector, whose normal component is taken. */
function projectAlong(segments: Segment[], formula: Formula): SideProjection[] {
  const rule = new SideQuadrature(1);
  return segments.map((segment) => {
    const coefficients = new Float64Array(2);
    if (formula.constants?.length === 1) {
      coefficients[0] = formula.constants[0];
      return { coefficients, remainder2: 0 };
    }
    const [x, y] = rule.on(segment, formula).values;
    const values = y ? x.map((_, i) => x[i] * segment.nx + y[i] * segment.ny) : x;
    return { coefficients, remainder2: projectSamples(rule, values, coefficients, 0) };
  });
}

/** a·K b, with the K of a cell. */
export function form(
  tensors: Float64Array,
  cell: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): number {
  const at = 3 * cell;
  return tensors[at] * ax * bx + tensors[at + 1] * (ax * by + ay * bx) + tensors[at + 2] * ay * by;
}
