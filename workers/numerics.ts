import { transfer } from 'comlink';
import type { PiecewisePolynomial } from '../src/core/fem/piecewise-polynomial';
import type { Frame, Outcome } from '../src/core/frame';
import type { MarkingCost } from '../src/core/inspect/marking-cost';
import type { Patch, PatchSum } from '../src/core/inspect/patch';
import type { Reference } from '../src/core/inspect/reference';
import type { Triangulation } from '../src/core/mesh/mesh';
import { run } from '../src/core/run';
import type { Scenario } from '../src/core/scenario';
import { buffersOf } from './transfer';

export interface Progress {
  phase: 'mesh' | 'solve' | 'estimate' | 'refine';
  dofs: number;
}

const inspections = (): Promise<typeof import('../src/core/inspect')> => import('../src/core/inspect');

/** What the page may call, through `inWorker`. Any other function of the core joins as a method here. */
export class Numerics {
  private frames?: AsyncGenerator<Frame, Outcome>;
  private report?: (progress: Progress) => void;

  /** One listener for the worker's whole life, since each proxy holds a message channel open. */
  listen(listener: (progress: Progress) => void): void {
    this.report = listener;
  }

  /** The page asks for each frame, so it abandons a run by asking no more. */
  begin(scenario: Scenario, pictures: boolean): void {
    const start = performance.now();
    // A quick step of a drag is over before anyone could read its progress, and each message delays it.
    const isWorthTelling = (dofs: number): boolean => dofs > 5000 || performance.now() - start > 100;
    this.frames = run(scenario, {
      pictures,
      onPhase: (phase, dofs) => void (isWorthTelling(dofs) && this.report?.({ phase, dofs })),
    });
  }

  async next(): Promise<IteratorResult<Frame, Outcome>> {
    const result = await this.frames!.next();
    return transfer(result, [...buffersOf(result.value)]);
  }

  /** Lets go of the run's memory. */
  async end(): Promise<void> {
    await this.frames?.return({ stopped: 'end' });
  }

  async patch(scenario: Scenario, mesh: Triangulation, vertex: number): Promise<Patch> {
    const { inspectPatch, solveAgain } = await inspections();
    return inspectPatch(await solveAgain(scenario, mesh), vertex);
  }

  async patchSum(scenario: Scenario, mesh: Triangulation, vertex: number, count: number): Promise<PatchSum> {
    const { addPatches, solveAgain } = await inspections();
    return addPatches(await solveAgain(scenario, mesh), vertex, count);
  }

  async reference(scenario: Scenario, mesh: Triangulation): Promise<Reference> {
    const { compareWithReference, solveAgain } = await inspections();
    const reference = compareWithReference(await solveAgain(scenario, mesh));
    // The pool replaces a worker that has held a large system.
    this.report?.({ phase: 'solve', dofs: reference.dofs });
    return reference;
  }

  async fluxError(scenario: Scenario, mesh: Triangulation, flux: PiecewisePolynomial): Promise<number> {
    return (await inspections()).fluxError(scenario, mesh, flux);
  }

  async markingCost(scenario: Scenario, mesh: Triangulation, marked: number[]): Promise<MarkingCost> {
    return (await inspections()).costOfMarking(scenario, mesh, marked);
  }

  /** Loads and compiles what a run needs. */
  async warmUp(scenario: Scenario): Promise<void> {
    for await (const _ of run({ ...scenario, adapt: { ...scenario.adapt, maxSteps: 3 } }));
  }
}
