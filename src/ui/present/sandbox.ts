/**
 * A frame that is sandboxed without `allow-same-origin` has no origin, so it may not start a worker from any
 * address. It may start one from a `data:` module, and that may import the real one.
 */
export function allowWorkersInSandbox(): void {
  if (window.origin !== 'null') return;
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(String(url))}`)}`, options);
    }
  };
}
