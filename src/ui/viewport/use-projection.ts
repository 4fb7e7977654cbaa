import { useEffect, useState, useSyncExternalStore } from 'react';
import type { Shot } from '../../view/figure';
import { Projector, type Projection } from '../../view/projector';

/** The newest image of a shot, or of an earlier one while that is being drawn. */
export function useProjection(shot: Shot | null): [Projection, Projector] {
  const [projector] = useState(() => new Projector());
  useEffect(() => () => projector.close(), [projector]);
  useEffect(() => projector.show(shot), [projector, shot]);
  return [useSyncExternalStore(projector.subscribe, projector.projection), projector];
}
