import { pageNumber } from '../../lessons/scene';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { loadedLessons } from './link';

/** Whether the open page still asks what uniform refinement will do, so that its curve would give the answer away. */
export function useAwaitsUniformTrial(): boolean {
  const lesson = useScenario(({ lesson: id, tried }) =>
    id === null || tried ? undefined : loadedLessons.get(id),
  );
  const page = useView((view) => lesson?.pages[pageNumber(lesson, view.page) - 1]);
  return page?.trial.change?.adapt?.marking === 'uniform';
}
