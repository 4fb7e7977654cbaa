import { useEffect, useMemo } from 'react';
import { inspectedFields } from '../../core/inspect/obstacles';
import { boxOf } from '../../core/mesh/generate/plane';
import type { Triangulation } from '../../core/mesh/mesh';
import type { View } from '../../scenario/view';
import type { Camera } from '../../view/camera';
import { powerOfTen } from '../../view/numbers';
import { extremes, fieldRange, joinRanges } from '../../view/range';
import { jumpKey, jumpLines } from '../stage/jump-lines';
import type { Scene } from '../stage/scene';
import { useMedia } from '../state/appearance';
import { useView } from '../state/view';
import { flowUnit, stagesOf, usePatch, usePatchSum, useSpread, type SeenPatch } from './patch-state';
import { rawSymbol } from './patch-text';
import { cornersOf } from './places';
import { useSubject } from './question';

const BEAT_MS = 550;
/** A jump this far below the flux is round-off, and is not magnified. */
const ROUND_OFF = 1e-6;

function cameraOn(mesh: Triangulation, triangles: Int32Array, room = 1.5): Camera {
  const [left, bottom, right, top] = boxOf([...triangles].flatMap((triangle) => cornersOf(mesh, triangle)));
  return { x: (left + right) / 2, y: (bottom + top) / 2, span: room * Math.max(right - left, top - bottom) };
}

function sceneOf(patch: SeenPatch, shown: View['patch'], surface: boolean): Scene {
  const { mesh, triangles, jumps } = patch;
  const picture = { mesh, focus: triangles, meshLines: true };
  const common = { key: [], camera: cameraOn(mesh, triangles) };
  if (shown === 'balance') {
    const { exponent } = flowUnit(patch);
    const unit = exponent === 0 ? '' : `, both in units of ${powerOfTen(exponent)}`;
    return {
      picture,
      label: 'The balance on each triangle',
      key: [
        { colour: 'var(--accent)', label: 'flow' },
        { colour: 'var(--ink)', label: `source${unit}` },
      ],
      // Its numbers need the room.
      camera: cameraOn(mesh, triangles, 1.1),
    };
  }
  if (shown === 'hat') {
    const field = { values: patch.hat, kind: 'potential' } as const;
    return {
      ...common,
      picture: { ...picture, field, surface, range: [0, 1] },
      label: 'Hat function',
      symbol: '\\psi_a',
    };
  }
  const which = shown === 'raw' ? 'raw' : 'repaired';
  const range = joinRanges(
    [patch.raw, patch.repaired].map((values) => extremes({ values, kind: 'vector' }, triangles)),
  );
  const overlays = jumpLines(jumps[which], Math.max(jumps.raw.largest, ROUND_OFF * range[1]));
  return {
    ...common,
    picture: { ...picture, field: { values: patch[which], kind: 'vector' }, range, overlays },
    key: shown === 'sum' ? [] : jumpKey,
    label: which === 'raw' ? 'Raw flux of the patch' : 'Repaired flux of the patch',
    symbol: which === 'raw' ? rawSymbol(patch) : '\\sigma_a',
  };
}

/** Lets the sum spread, a stage after each has been shown. With reduced motion it starts complete. */
function useSpreading(patch: SeenPatch | null, isStageShown: boolean): void {
  const isStill = useMedia('(prefers-reduced-motion: reduce)');
  const { stage, playing } = useSpread();
  const last = patch ? stagesOf(patch).length - 1 : 0;
  useEffect(() => {
    useSpread.setState({ stage: isStill ? last : 0, playing: !isStill });
  }, [patch, isStill, last]);
  useEffect(() => {
    if (!playing || !isStageShown || stage >= last) return;
    const timer = setTimeout(
      () => useSpread.setState({ stage: stage + 1, playing: stage + 1 < last }),
      BEAT_MS,
    );
    return () => clearTimeout(timer);
  }, [playing, isStageShown, stage, last]);
}

/** Null while no patch is shown. */
export function usePatchScene(): Scene | null {
  const shown = useView((view) => view.patch);
  const surface = useView((view) => view.surface);
  const whole = useSubject()?.frame.fields[inspectedFields.flux];
  const { latest: patch } = usePatch();
  const { value, latest: sum } = usePatchSum(patch);
  useSpreading(shown === 'sum' ? patch : null, value !== null);
  return useMemo((): Scene | null => {
    if (!patch || !sum || !whole) return patch && sceneOf(patch, shown, surface);
    const { mesh } = patch;
    const range = fieldRange({ values: whole, kind: 'vector' }, mesh, sum.covered);
    const isAll = sum.covered.length === mesh.regions.length;
    return {
      picture: {
        mesh,
        field: { values: sum.flux, kind: 'vector' },
        range,
        focus: sum.covered,
        meshLines: true,
      },
      label: 'Sum of the patch fluxes',
      symbol: '\\textstyle\\sum\\sigma_a',
      key: [],
      camera: isAll ? null : cameraOn(mesh, sum.covered),
    };
  }, [patch, sum, whole, shown, surface]);
}
