import { create } from 'zustand';

/** `apply` is there while a new release waits. Nothing but the user calls it. */
export const useUpdate = create<{ apply: (() => void) | null }>(() => ({ apply: null }));

const CHECK_MS = 3_600_000;

function offer({ waiting, active }: ServiceWorkerRegistration): void {
  // On the first visit there is nothing to replace.
  if (!waiting || !active) return;
  useUpdate.setState({ apply: () => void apply() });
}

async function apply(): Promise<void> {
  const { waiting } = await navigator.serviceWorker.ready;
  // Another tab may have let it take over already.
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => waiting.state === 'activated' && location.reload());
  waiting.postMessage('take over');
}

/** Stores the whole app for use offline, and watches for a new release. Where that is forbidden, the page works online. */
export async function keepOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register('service-worker.js');
    const watch = (): void =>
      registration.installing?.addEventListener('statechange', () => offer(registration));
    registration.addEventListener('updatefound', watch);
    watch();
    offer(registration);
    registration.active?.postMessage('tidy');
    setInterval(() => registration.update().catch(() => {}), CHECK_MS);
  } catch (error) {
    console.info('Hypercircle will not work offline here.', error);
  }
}
