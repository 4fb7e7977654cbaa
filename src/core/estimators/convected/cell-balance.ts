import { productions } from '../../data/submesh-data';
import { dimension } from '../../fem/dubiner';
import { referenceResistivity } from '../../fem/flux-mass';
import { minimizeFlux } from '../../fem/hybrid-flux';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { caveatsOfLeak, isFloating } from './floating';
import type { Balanced } from './residual-bound';

/** Without a reaction, this many times h²/K stands for 1/μ. The defect that it leaves is below round-off. */
const STIFF = 1e24;

/**
 * Adds to an RT₀ flux the δ that gives it the totals of the data on the natural sides, and minimizes
 * ‖K^−½δ‖² + ‖μ^−½d‖², where d is what the triangles' balances still miss. Under the paper's hypotheses δ = 0.
 */
export function balanceCells(data: DiscreteData, guess: RaviartThomasField): Balanced {
  const { mesh, conductivity } = data;
  const { leastReaction } = data.transport!;
  const sigma = guess.coefficients;
  const produced = productions(data);
  const defects = produced.map((total, k) => total - sigma[3 * k] - sigma[3 * k + 1] - sigma[3 * k + 2]);
  const entering = [...data.inflows].map(
    ([side, { coefficients }]) => segmentOf(mesh, side).length * coefficients[0],
  );
  const prescribed = new Map(
    [...data.inflows.keys()].map((side, i) => [side, Float64Array.of(-entering[i] - sigma[side])]),
  );
  const floats = isFloating(data, leastReaction);
  if (floats) prescribed.delete(mesh.boundarySides[0]);

  const map = new AffineMap(mesh);
  const [tensors, load] = [new Float64Array(sigma.length), new Float64Array(sigma.length)];
  const tensor = new Float64Array(3);
  const penalties = defects.map((defect, triangle) => {
    referenceResistivity(map.moveTo(triangle), conductivity.table, conductivity.at(triangle), tensor);
    tensors.set(tensor, 3 * triangle);
    const penalty = Math.min(2 / (leastReaction[triangle] * map.det), STIFF / conductivity.least(triangle));
    load[3 * triangle] = penalty * defect;
    return penalty;
  });
  const delta = minimizeFlux({ mesh, degree: 0, tensors, penalties }, load, prescribed);

  const source = { ...data.source, coefficients: data.source.coefficients.slice() };
  const imbalance = defects.map((defect, triangle) => {
    const left = defect - delta[3 * triangle];
    source.coefficients[triangle * dimension(source.degree)] -= (2 * left) / map.moveTo(triangle).det;
    delta[3 * triangle] -= delta[3 * triangle + 1] + delta[3 * triangle + 2];
    return leastReaction[triangle] > 0 ? Math.abs(left) * Math.sqrt(penalties[triangle]) : 0;
  });
  return {
    data: { ...data, source },
    flux: { degree: 0, coefficients: delta.map((change, side) => sigma[side] + change) },
    imbalance,
    caveats: floats ? caveatsOfLeak([...produced, ...entering]) : [],
  };
}
