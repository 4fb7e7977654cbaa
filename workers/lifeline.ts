// A worker that the browser ends sends no event, but its locks are freed. Both sides import this.

/** In the worker: takes a lock for life, and tells the page its name. Locks need HTTPS or localhost. */
export function holdLifeline(): void {
  const lifeline = `hypercircle:worker:${Math.random()}`;
  navigator.locks
    ?.request(lifeline, () => new Promise(() => postMessage({ lifeline })))
    // A sandboxed frame may have none.
    .catch(() => {});
}

/** In the page: `onFailure` is called, perhaps more than once, when the worker has failed or ended. */
export function watchWorker(worker: Worker, onFailure: (error: Error) => void): void {
  const fail = (reason: string): void => onFailure(new Error(reason));
  worker.addEventListener('error', ({ message }) => fail(message || 'its code could not be loaded'));
  worker.addEventListener('messageerror', () => fail('its result could not be received'));
  worker.addEventListener('message', ({ data }: MessageEvent<{ lifeline?: string }>) => {
    if (data.lifeline)
      void navigator.locks.request(data.lifeline, () => fail('the browser ended its worker'));
  });
}
