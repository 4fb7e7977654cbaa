import { obstacleTo } from '../../core/inspect/obstacles';
import type { View } from '../../scenario/view';
import { useRun, useShownIndex } from '../state/runs';
import { useView } from '../state/view';

export type Tool = View['tool'];

/** Why the step on screen cannot be looked into like this; null if it can. */
export function useObstacle(inspection: Parameters<typeof obstacleTo>[0]): string | null {
  const index = useShownIndex();
  return useRun(({ scenario, steps }) => {
    // They solve a step again from its mesh alone.
    if (scenario?.time) return 'is for steady problems';
    if (scenario?.nonlinear) return 'is for linear problems';
    return scenario && obstacleTo(inspection, scenario, steps[index]);
  });
}

/** The tool that the view asks for, if it applies to the run. */
export function useTool(): Tool {
  const tool = useView((view) => view.tool);
  const obstacles: Partial<Record<Tool, string | null>> = {
    patch: useObstacle('patch'),
    mark: useObstacle('marking'),
  };
  return obstacles[tool] ? 'draw' : tool;
}

/** Whether a patch has taken the place of the fields. */
export function useShowsPatch(): boolean {
  const at = useView((view) => view.at);
  return useTool() === 'patch' && at !== null;
}

/** Whether a reference solution stands in for an exact one. */
export function useHasReference(): boolean {
  const isAsked = useView((view) => view.reference);
  const isKnown = useRun(({ steps }) => steps[0]?.error !== null);
  return useObstacle('reference') === null && isAsked && !isKnown;
}
