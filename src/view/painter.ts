import { proxy, releaseProxy, transfer, wrap, type Remote } from 'comlink';
import { watchWorker } from '../../workers/lifeline';
import type { Point } from '../core/scenario';
import { replaceArrays, type NumberArray } from './arrays';
import type { Easel, Rendering } from './easel.worker';
import type { Shot } from './figure';

/** Arrays are copied to the worker so many entries at a time, each piece in a short task of its own. */
const PIECE = 1 << 19;

let studio: Remote<typeof Easel> | undefined;
/** Told when the worker has failed. The next picture gets a new one. */
const failureListeners = new Set<(error: Error) => void>();

function openStudio(): Remote<typeof Easel> {
  const worker = new Worker(new URL('./easel.worker.ts', import.meta.url), {
    type: 'module',
    name: 'picture',
  });
  const opened = wrap<typeof Easel>(worker);
  watchWorker(worker, (error) => {
    if (studio !== opened) return;
    studio = undefined;
    worker.terminate();
    for (const listener of failureListeners) listener(error);
  });
  return opened;
}

/** Starts the worker ahead of the first shot. */
export function prepareStudio(): void {
  studio ??= openStudio();
}

let isFirstDone = false;
/** Whether any shot has been drawn yet, or has failed. */
export const hasPainted = (): boolean => isFirstDone;

/**
 * Turns shots into images. Subdivision, three.js and WebGL all run in a worker, so that no mesh, however large,
 * and no GPU, however slow, holds up the page.
 */
export class Painter {
  private readonly onLoss: () => void;
  private easel?: Promise<Remote<Easel>>;
  /** Fails the task in hand. */
  private reject?: (error: Error) => void;
  /** The arrays that the worker holds, with their ids. */
  private sent = new Map<NumberArray, number>();
  private nextId = 0;
  private queue: Promise<unknown> = Promise.resolve();

  /** `onLoss` is called when the images made so far may have been lost with their WebGL context. */
  constructor(onLoss: () => void) {
    this.onLoss = onLoss;
    failureListeners.add(this.onFailure);
  }

  /** Rejects with the reason, in words, if there can be no picture. */
  draw(shot: Shot, onScreen: boolean): Promise<Rendering> {
    const drawn = this.enqueue(async (easel) => easel.draw(await this.pack(easel, shot), onScreen));
    return drawn.finally(() => (isFirstDone = true));
  }

  /** The point of the domain under the surface last drawn on screen. */
  pointUnder(screen: Point): Promise<Point | null> {
    return this.enqueue((easel) => easel.pointUnder(screen));
  }

  close(): void {
    void this.queue.then(async () => {
      failureListeners.delete(this.onFailure);
      const easel = await this.easel;
      await easel?.close();
      easel?.[releaseProxy]();
    });
  }

  private readonly onFailure = (error: Error): void => {
    this.easel = undefined;
    this.sent = new Map();
    this.reject?.(error);
  };

  private enqueue<T>(task: (easel: Remote<Easel>) => Promise<T>): Promise<T> {
    const result = this.queue.then(
      () =>
        new Promise<T>((resolve, reject) => {
          this.reject = reject;
          studio ??= openStudio();
          this.easel ??= new studio(proxy(this.onLoss));
          this.easel.then(task).then(resolve, reject);
        }),
    );
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async pack(easel: Remote<Easel>, shot: Shot): Promise<Shot> {
    const before = this.sent;
    const used = new Map<NumberArray, number>();
    const packed = replaceArrays(shot, (array) => {
      const id = used.get(array) ?? before.get(array) ?? this.nextId++;
      used.set(array, id);
      return Int32Array.of(id);
    });
    this.sent = used;
    void easel.forget([...before].filter(([array]) => !used.has(array)).map(([, id]) => id));
    let copied = 0;
    for (const [array, id] of used) {
      if (before.has(array)) continue;
      for (let offset = 0; offset === 0 || offset < array.length; offset += PIECE) {
        const piece = array.slice(offset, offset + PIECE);
        copied += piece.length;
        const receipt = easel.receive(id, array.length, offset, transfer(piece, [piece.buffer]));
        if (copied >= PIECE) await receipt;
        copied %= PIECE;
      }
    }
    return packed;
  }
}
