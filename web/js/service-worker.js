// Serves one version whole from its own cache. Every file is checked against its hash, so that a half-finished upload
// is never installed.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** Several copies of the site may share one origin. */
const PREFIX = `tieline ${scope.registration.scope} `;
const CACHE = PREFIX + VERSION;
/** How long a poor connection may hold up a page that the app can draw. */
const PATIENCE_MS = 1500;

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

/**
 * A public page is kept once it has been read. If this version's cannot be had, the app draws it.
 * @param {string} path
 */
async function publicPage(path) {
  const response = await fetch(path, {
    integrity: PAGES[path],
    cache: "no-cache",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => null);
  // A browser does not show a page that a service worker was redirected to.
  if (response?.ok && !response.redirected) {
    const cache = await caches.open(CACHE);
    await cache.put(path, response.clone()).catch(() => {});
    return response;
  }
  const folder = path.slice("./".length);
  const root = folder.replace(/[^/]+/g, "..");
  const html = BLANK_PAGE.replace("{folder}", folder).replaceAll("{root}", root);
  return new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.slice(scope.registration.scope.length).replace(/[?#].*/, "");
  const path = `./${address.replace(/index\.html$/, "")}`;
  if (`${path}/` in PAGES) return Response.redirect(`${path}/`);
  const cached = await caches.match(path, { cacheName: CACHE });
  return cached ?? (path in PAGES ? publicPage(path) : fetch(request));
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("message", () => scope.skipWaiting());
scope.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope.registration.scope))
    event.respondWith(respond(event.request));
});
