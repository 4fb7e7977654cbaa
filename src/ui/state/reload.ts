// A reload fixes its address before the page hears of it, and so misses what is written later, or not yet.

/** In session storage: the latest addresses of the page that was left, and the fragment that it had come to. */
const UNWRITTEN = 'hypercircle:unwritten';

/** The last few addresses that a write has replaced. */
let replaced: string[] = [];

/** To be called before each write of the address. */
export function rememberAddress(): void {
  replaced = [...replaced.slice(-4), location.href];
}

/** Storage may be forbidden, in a frame or a private window; then at most the last moment's typing is lost. */
function withStorage(act: (storage: Storage) => void): void {
  try {
    act(sessionStorage);
  } catch {}
}

/** `latest` gives the fragment that the page has come to, or null if the address must stay as it is. */
export function keepThroughReload(latest: () => string | null): void {
  withStorage((storage) => {
    const [from, to, ...earlier] = JSON.parse(storage.getItem(UNWRITTEN) ?? '[]') as string[];
    storage.removeItem(UNWRITTEN);
    const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const isBehind = arrival?.type === 'reload' && earlier.includes(location.href);
    if (from === location.href || isBehind) history.replaceState(null, '', to);
  });
  addEventListener('pagehide', () => {
    const to = latest();
    if (to === null) return;
    withStorage((storage) => storage.setItem(UNWRITTEN, JSON.stringify([location.href, to, ...replaced])));
  });
}
