import { piecewiseConstant } from '../fem/piecewise-polynomial';
import type { Attempt, Frame, Step } from '../frame';
import type { ForestMesh } from '../mesh/forest';
import type { Fit, UnsteadyProblem } from './problem';

/** The record of one time step: its solves, their pictures, and the time that they took. */
export class Attempts {
  readonly list: Attempt[] = [];
  readonly pictures: NonNullable<Frame['attempts']> = [];
  private readonly problem: UnsteadyProblem<unknown>;
  private readonly hasPictures: boolean;
  private readonly seconds: Step['seconds'] = { solve: 0, estimate: 0, refine: 0 };
  private phase: keyof Step['seconds'] = 'refine';
  private since = performance.now();

  constructor(problem: UnsteadyProblem<unknown>, hasPictures: boolean) {
    this.problem = problem;
    this.hasPictures = hasPictures;
  }

  get wasHalved(): boolean {
    return this.list.some(({ verdict }) => verdict === 'shortened' || verdict === 'diverged');
  }

  note(
    verdict: Attempt['verdict'],
    mesh: ForestMesh,
    length: number,
    errors: Attempt['errors'],
    fit?: Fit<unknown>,
    marked: Frame['marked'] = null,
  ): void {
    this.list.push({
      verdict,
      length,
      elements: mesh.nTriangles,
      dofs: this.problem.countDofs(mesh),
      errors,
    });
    if (!this.hasPictures || verdict === 'accepted') return;
    const { vertices, triangles, regions, sides } = mesh;
    const { solutionField = 'solution' } = this.problem;
    this.pictures.push({
      mesh: { vertices, triangles, regions, sides },
      fields: fit ? { [solutionField]: fit.solution, indicators: piecewiseConstant(fit.indicators) } : {},
      marked,
    });
  }

  enter(phase: keyof Step['seconds']): void {
    const now = performance.now();
    this.seconds[this.phase] += (now - this.since) / 1000;
    [this.phase, this.since] = [phase, now];
  }

  stopClock(): Step['seconds'] {
    this.enter('refine');
    return this.seconds;
  }
}
