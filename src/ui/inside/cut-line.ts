import { useMemo } from 'react';
import { between, boxOf } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';

/** The ends of the view's cut, or else of a slanted line across the domain. */
export function useCutLine(): [Point, Point] {
  const cut = useView((view) => view.cut);
  const outer = useScenario(({ scenario }) => scenario.domain.outer);
  return useMemo(() => {
    if (cut) return [cut.slice(0, 2), cut.slice(2)] as [Point, Point];
    const [left, bottom, right, top] = boxOf(outer);
    return [between([left, bottom], [left, top], 0.4), between([right, bottom], [right, top], 0.8)];
  }, [cut, outer]);
}
