import type { TypedScenario } from '../scenario/shape';

export interface Lesson {
  /** What the lesson opens on, and what the command line runs. */
  scenario: TypedScenario;
}
