// Writes the tables and the kinds of patches into a workspace, as kernels/patch-records.ts reads them.
import { dimension } from '../fem/dubiner';
import { curlFunctions, divergenceFunctions } from '../fem/raviart-thomas';
import type { Address, Workspace } from '../linalg/workspace';
import { once } from '../memo';
import type { CornerTables } from './equilibration-tables';
import { CLOSED, cornerBasis, patchLayout, ZERO_AT_FIRST, ZERO_AT_LAST } from './patch-space';

/** Gives the address of a kind of patch. Each is written when it is first asked for. */
export function kindWriter(
  workspace: Workspace,
  tablesOf: (degree: number) => CornerTables[],
): (nTriangles: number, degree: number, ends: number) => Address {
  const corners = once((degree: number): Address => {
    const records = tablesOf(degree).map(({ divergence, load, stiffness }, corner) => {
      const { functions, signs } = cornerBasis(degree + 1, corner);
      const curls = functions.map((index) => curlFunctions(degree)[index]);
      return workspace.record(divergence, load, stiffness, curls, Float64Array.from(signs));
    });
    return workspace.record(...records);
  });
  return once((nTriangles: number, degree: number, ends: number): Address => {
    const { size, nEntries, unknowns, firsts, offsets, entries } = patchLayout(nTriangles, degree + 1, ends);
    return workspace.record(
      nTriangles,
      degree,
      dimension(degree),
      Number(ends === CLOSED),
      ends & ZERO_AT_FIRST,
      ends & ZERO_AT_LAST,
      size,
      nEntries,
      unknowns,
      firsts,
      offsets,
      entries,
      divergenceFunctions(degree),
      corners(degree),
    );
  });
}
