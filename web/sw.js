// Keeps one whole release for offline use. The build puts the constant below before this file.

/* global RELEASE -- {id: string, assets: {url: string, integrity: string}[]} */

const SCOPE = self.registration.scope;
// The scope is in the name because another copy of EON Lab may share this origin.
const CACHE_PREFIX = `eonlab ${SCOPE} `;
const CACHE = CACHE_PREFIX + RELEASE.id;
const PAGE = new URL("index.html", SCOPE).href;
const ASSET_URLS = new Set(RELEASE.assets.map((asset) => new URL(asset.url, SCOPE).href));
// How long a poor connection may hold up the page before the stored one is shown.
const PATIENCE_MS = 4000;

/** Fails, and so leaves the old release in place, unless every file is of this release. */
async function store() {
  const page = await fetch(PAGE, { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(RELEASE.id)) throw new Error("index.html is of another release");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.assets.map(({ url, integrity }) => new Request(url, { integrity })));
  // A new Response, because some hosts redirect index.html and a navigation refuses a redirected one.
  await cache.put(PAGE, new Response(html, { headers: page.headers }));
}

async function dropOtherReleases() {
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(names.map((name) => caches.delete(name)));
}

/** @param {string} url */
const stored = (url) => caches.match(url, { cacheName: CACHE, ignoreVary: true });

/**
 * The server's page if it answers, so that a new release shows at the next visit.
 * @param {string} url
 */
async function newestPage(url) {
  const fresh = fetch(url, { cache: "no-cache", redirect: "manual" });
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, timeout]).catch(() => undefined);
  if (response && response.status < 500) return response;
  return (await stored(PAGE)) ?? fresh;
}

/** Some sites clear every cache of the origin that they share with us. */
async function restore() {
  if (!(await stored(PAGE))) await store().catch((error) => console.warn("EON Lab will not work offline:", error));
}

// Taking over at once is safe: an open tab has all of its release in memory.
self.addEventListener("install", (event) => event.waitUntil(store().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases().then(() => self.clients.claim())));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const url = request.url.replace(/[?#].*/, "");
  if (request.mode === "navigate" && (url === SCOPE || url === PAGE)) {
    event.respondWith(newestPage(request.url));
    event.waitUntil(restore());
  } else if (ASSET_URLS.has(url)) {
    event.respondWith(stored(url).then((response) => response ?? fetch(request)));
  }
});
