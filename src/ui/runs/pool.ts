import { proxy, wrap, type Remote } from 'comlink';
import { watchWorker } from '../../../workers/lifeline';
import type { Numerics, Progress } from '../../../workers/numerics';
import { carryInputErrors } from '../../../workers/transfer';
import { InputError } from '../../core/input-error';
import { openingScenario } from '../../scenario/opening';

/** Abort with this reason to end the worker at once. With any other, it may finish a small step and stay warm. */
export const AT_ONCE = 'at once';

const GRACE_MS = 300;
/** A step with more unknowns is not worth waiting for. */
const SMALL = 30_000;
/** After a step with more unknowns the worker is replaced, since its WebAssembly memory never shrinks. */
const HUGE = 200_000;
/** One to work and one to spare. */
const KEPT = 2;
const SPARE_DELAY_MS = 2000;

interface Member {
  remote: Remote<Numerics>;
  ready: Promise<void>;
  onProgress?(progress: Progress): void;
  /** Fails the task in hand. */
  onEnd?(reason: unknown): void;
  end(reason?: unknown): void;
}

const alive = new Set<Member>();
/** The warmest is last. */
let idle: Member[] = [];
/** Tasks that were aborted, and whose workers will soon be free or ended. */
const leaving = new Set<Promise<void>>();

carryInputErrors();

function spawn(): Member {
  const worker = new Worker(new URL('../../../workers/numerics.worker.ts', import.meta.url), {
    type: 'module',
  });
  const remote = wrap<Numerics>(worker);
  const member: Member = {
    remote,
    ready: Promise.resolve(),
    end(reason) {
      worker.terminate();
      alive.delete(member);
      idle = idle.filter((other) => other !== member);
      member.onEnd?.(reason);
    },
  };
  watchWorker(worker, member.end);
  void remote.listen(proxy((progress) => member.onProgress?.(progress)));
  alive.add(member);
  return member;
}

function keepSpare(): void {
  if (alive.size >= KEPT) return;
  const spare = spawn();
  spare.ready = spare.remote.warmUp(openingScenario).catch(spare.end);
  idle.unshift(spare);
}

/**
 * Gives a task a worker of its own. After an abort the task should return at its next chance;
 * if it does not, its worker is ended and the promise rejects.
 */
export async function inWorker<Result>(
  task: (numerics: Remote<Numerics>) => Promise<Result>,
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Result> {
  if (leaving.size > 0) await Promise.all(leaving);
  signal.throwIfAborted();
  const member = idle.pop() ?? spawn();
  setTimeout(keepSpare, SPARE_DELAY_MS);

  let dofs = 0;
  member.onProgress = (progress) => {
    dofs = Math.max(dofs, progress.dofs);
    if (!signal.aborted) onProgress?.(progress);
  };

  let left = (): void => {};
  function onAbort(): void {
    if (signal.reason === AT_ONCE || dofs > SMALL) return member.end(signal.reason);
    const timer = setTimeout(() => member.end(signal.reason), GRACE_MS);
    const leave = new Promise<void>((resolve) => {
      left = () => {
        clearTimeout(timer);
        leaving.delete(leave);
        resolve();
      };
    });
    leaving.add(leave);
  }
  signal.addEventListener('abort', onAbort);

  try {
    return await new Promise<Result>((resolve, reject) => {
      member.onEnd = reject;
      member.ready.then(() => task(member.remote)).then(resolve, reject);
    });
  } catch (error) {
    // After a bug or a failed allocation, the worker's state is not to be trusted.
    if (!(error instanceof InputError)) member.end();
    throw error;
  } finally {
    signal.removeEventListener('abort', onAbort);
    member.onEnd = member.onProgress = undefined;
    if (dofs > HUGE || idle.length >= KEPT) member.end();
    if (alive.has(member)) idle.push(member);
    left();
  }
}
