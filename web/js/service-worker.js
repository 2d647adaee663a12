// Serves one version whole from its own cache. Every file is checked against its hash, so that a half-finished upload
// is never installed.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** Several copies of the site may share one origin. */
const PREFIX = `tieline ${scope.registration.scope} `;
const CACHE = PREFIX + VERSION;

async function install() {
  const cache = await caches.open(CACHE);
  /** @type {(assets: RequestCache) => Request[]} */
  const requests = (assets) =>
    Object.entries(FILES).map(
      ([path, integrity]) =>
        new Request(path, { integrity, cache: path.startsWith("./assets") ? assets : "no-cache" }),
    );
  // Files in a version's own folder never change, so the browser's cache may supply them, unless it holds a broken copy.
  await cache.addAll(requests("force-cache")).catch(() => cache.addAll(requests("reload")));
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const path = request.url.slice(scope.registration.scope.length).replace(/[?#].*/, "");
  const cached = await caches.match(`./${path.replace(/index\.html$/, "")}`, { cacheName: CACHE });
  return cached ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("message", () => scope.skipWaiting());
scope.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope.registration.scope))
    event.respondWith(respond(event.request));
});
