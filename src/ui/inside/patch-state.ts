import { useMemo } from 'react';
import { create } from 'zustand';
import { normalJumps, type Jumps } from '../../core/inspect/jumps';
import type { Patch, PatchSum } from '../../core/inspect/patch';
import { triangleOf, type Triangulation } from '../../core/mesh/mesh';
import { useView } from '../state/view';
import { nearestVertex } from './places';
import { question, useSubject, type Answer } from './question';
import { useShowsPatch } from './tool';

/** The pieces of an edge on which the jump is drawn. */
const PIECES = 24;

export interface SeenPatch extends Patch {
  mesh: Triangulation;
  vertex: number;
  triangles: Int32Array;
  jumps: Record<'raw' | 'repaired', Jumps & { largest: number }>;
}

const usePatchAt = question(
  async (numerics, { scenario, frame: { mesh } }, vertex: number): Promise<SeenPatch> => {
    const patch = await numerics.patch(scenario, mesh, vertex);
    const triangles = Int32Array.from(patch.balances, ({ corner }) => triangleOf(corner));
    const [raw, repaired] = [patch.raw, patch.repaired].map((field) => {
      const jumps = normalJumps(mesh, field, PIECES, triangles);
      return { ...jumps, largest: Math.max(0, ...jumps.values.map(Math.abs)) };
    });
    return { ...patch, mesh, vertex, triangles, jumps: { raw, repaired } };
  },
);

export function useVertex(): number | null {
  const mesh = useSubject()?.frame.mesh;
  const at = useView((view) => view.at);
  const isShown = useShowsPatch();
  return useMemo(() => (isShown && mesh && at ? nearestVertex(mesh, at) : null), [isShown, mesh, at]);
}

export const usePatch = (): Answer<SeenPatch> => usePatchAt(useVertex());

/** How many patches each stage of the sum holds: one more at a time round the vertex, then twice as many. */
export function stagesOf({ mesh, balances }: SeenPatch): number[] {
  const all = mesh.vertices.length / 2;
  const counts: number[] = [];
  for (let count = 1; count < all; count += count <= balances.length ? 1 : count) counts.push(count);
  return [...counts, all];
}

export const useSpread = create(() => ({ stage: 0, playing: false }));

const useSumOf = question((numerics, { scenario, frame }, [vertex, count]: [number, number]) =>
  numerics.patchSum(scenario, frame.mesh, vertex, count),
);

export function usePatchSum(patch: SeenPatch | null): Answer<PatchSum> {
  const isShown = useView((view) => view.patch === 'sum');
  const stage = useSpread((spread) => spread.stage);
  const counts = patch && isShown ? stagesOf(patch) : null;
  return useSumOf(patch && counts && [patch.vertex, counts[Math.min(stage, counts.length - 1)]]);
}

/** Flows in a unit that gives the largest two digits before the point, so that they can be added by eye. */
export function flowUnit({ balances }: Patch): { exponent: number; format(flow: number): string } {
  const largest = Math.max(
    ...balances.flatMap(({ outflows, source }) => [...outflows, source].map(Math.abs)),
  );
  const exponent = largest > 0 ? Math.floor(Math.log10(largest)) - 1 : 0;
  return {
    exponent,
    format: (flow) =>
      (flow / 10 ** exponent)
        .toFixed(1)
        .replace(/^-?0\.0$/, '0')
        .replace('-', '−'),
  };
}
