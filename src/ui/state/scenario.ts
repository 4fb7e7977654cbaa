import { temporal } from 'zundo';
import { create } from 'zustand';
import type { Scenario } from '../../core/scenario';
import { openingScenario } from '../../scenario/opening';
import { parseScenario } from '../../scenario/schema';
import { faultOf, type Fault } from './fault';

interface ScenarioState {
  /** It always fits in a link. Its formulas and its drawing may be faulty: the run finds that out. */
  scenario: Scenario;
  /** The id of the open lesson. It stays open while the scenario is edited. */
  lesson: string | null;
  /** The trial of the lesson's page has been made. */
  tried: boolean;
  /** Rises with each step of the undo history. */
  revision: number;
  /** A corner or a slider is being dragged. */
  transient: boolean;
  /** Why the last edit or link was not taken. */
  refusal: Fault | null;
}

export interface EditOptions {
  /** Part of a drag, which ends with an edit that is not transient. All of it is one step to undo. */
  transient?: boolean;
  /** Edits with the same key in quick succession are one step to undo. */
  burst?: string;
}

const BURST_MS = 1500;
let lastBurst: { key?: string; time: number } = { time: 0 };

export const useScenario = create<ScenarioState>()(
  temporal(
    (): ScenarioState => ({
      scenario: openingScenario,
      lesson: null,
      tried: false,
      revision: 0,
      transient: false,
      refusal: null,
    }),
    {
      limit: 100,
      partialize: ({ scenario, lesson, tried, revision }) => ({ scenario, lesson, tried, revision }),
      equality: (past, present) => past.revision === present.revision,
    },
  ),
);

let revisions = 0;

/** The one way to change the scenario. A change that the schema refuses is not taken, and gives false. */
export function edit(change: (scenario: Scenario) => Scenario, options: EditOptions = {}): boolean {
  const { transient = false, burst } = options;
  const before = useScenario.getState();
  let scenario: Scenario;
  try {
    scenario = change(before.scenario);
    if (!transient) parseScenario(scenario);
  } catch (error) {
    useScenario.setState({ refusal: faultOf(error), transient: false });
    return false;
  }
  const time = Date.now();
  const continues =
    before.transient || (burst !== undefined && burst === lastBurst.key && time - lastBurst.time < BURST_MS);
  lastBurst = { key: burst, time };
  const revision = continues ? before.revision : ++revisions;
  useScenario.setState({ scenario, revision, transient, refusal: null });
  return true;
}

/** Changes some of the settings in one section of the scenario. */
export function editSection<
  Key extends 'model' | 'estimator' | 'adapt' | 'nonlinear' | 'parameters' | 'sliders',
>(key: Key, change: Partial<Scenario[Key]>, options?: EditOptions): boolean {
  return edit((scenario) => ({ ...scenario, [key]: { ...scenario[key], ...change } }), options);
}

/** Replaces the whole scenario, by one from a link, a lesson or a file. */
export function replaceScenario(scenario: Scenario, lesson: string | null = null, tried = false): void {
  lastBurst = { time: 0 };
  useScenario.setState({ scenario, lesson, tried, revision: ++revisions, transient: false, refusal: null });
}

export const refuse = (error: unknown): void => void useScenario.setState({ refusal: faultOf(error) });
export const dismissRefusal = (): void => void useScenario.setState({ refusal: null });

export function travel(direction: 'undo' | 'redo'): void {
  if (useScenario.getState().transient) return;
  lastBurst = { time: 0 };
  useScenario.temporal.getState()[direction]();
  dismissRefusal();
}
