import { lazy, type ReactNode } from 'react';
import { Deferred } from '../offline/deferred';
import { useScenario } from '../state/scenario';

const Strip = lazy(() => import('./strip'));

/** The open page, wide and low, for where there is no settings panel. Nothing outside a lesson. */
export function LessonStrip(): ReactNode {
  const id = useScenario(({ lesson }) => lesson);
  return <Deferred what="The lesson">{id !== null && <Strip id={id} />}</Deferred>;
}
