import { pointsOfUnknowns, WIDTH } from '../../complementarity/problem';
import { patternOf } from '../../fem/assemble';
import type { Pattern } from '../../linalg/sparse';
import { NONE } from '../../mesh/mesh';
import type { Network } from './network';

/** Where the unknowns of a network stand in its Jacobian. */
export interface Layout {
  network: Network;
  pattern: Pattern;
  /** The six unknowns of each link, with NONE on an open boundary, and their signs. */
  dofs: Int32Array;
  signs: Int8Array;
  points: Float64Array;
}

export function layoutOf(network: Network): Layout {
  const { links, pores, centres } = network;
  const size = WIDTH * pores.length;
  const dofs = new Int32Array(WIDTH * links.length).map((_, k) => {
    const dof = WIDTH * links[Math.floor(k / WIDTH)] + (k % WIDTH);
    return dof < size ? dof : NONE;
  });
  return {
    network,
    pattern: patternOf(size, dofs, 2 * WIDTH),
    dofs,
    signs: new Int8Array(dofs.length).fill(1),
    points: pointsOfUnknowns(centres),
  };
}
