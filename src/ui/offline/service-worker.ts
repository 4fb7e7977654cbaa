// Serves the app from the cache. Unlike Workbox's own routing, it keeps the files of earlier releases for as long
// as another tab may run one, so that an old page still finds the chunks that it has not loaded yet.
import { PrecacheController, type PrecacheEntry } from 'workbox-precaching';

interface WorkerEvent extends Event {
  data: unknown;
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** What is used of the worker's scope, whose types cannot stand beside the DOM's in one project. */
declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { registration } = self;
const { scope } = registration;
const cacheName = `hypercircle:${scope}`;
const precache = new PrecacheController({ cacheName });
precache.addToCacheList(self.__WB_MANIFEST);

/** Drops the files of other releases, if no tab but the one that asks is open and none is on its way in. */
async function tidy(event: WorkerEvent): Promise<void> {
  const tabs = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const isAlone = tabs.filter(({ url }) => url.startsWith(scope)).length <= 1;
  if (isAlone && !registration.installing && !registration.waiting) await precache.activate(event);
}

async function respond(request: Request): Promise<Response> {
  const [path] = request.url.split(/[?#]/);
  // A file with a hash in its name is stored under its address, whichever release it belongs to.
  const key = precache.getCacheKeyForURL(path === scope ? 'index.html' : path) ?? path;
  return (await caches.match(key, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => void precache.install(event));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => {
  if (event.data === 'take over') event.waitUntil(self.skipWaiting());
  if (event.data === 'tidy') event.waitUntil(tidy(event));
});
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method === 'GET' && request.url.startsWith(scope)) event.respondWith(respond(request));
});
