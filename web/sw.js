// Keeps one whole release for offline use. The build puts assets.js and the constant below before this file.

/* global RELEASE -- {id: string, assets: Asset[]} */

const CACHE = CACHE_PREFIX + RELEASE.id;
// How long a poor connection may hold up the page before the stored one is shown.
const PATIENCE_MS = 4000;

/** @param {string} html */
const isCutShort = (html) => !html.includes("</html>");

/**
 * Takes whichever form of a file the page has just downloaded, if the browser's cache still has it.
 * @param {Asset} asset
 */
function fetchAsset(asset) {
  const cached = formsOf(asset).map((form) => () => fetch(form.url, { cache: "only-if-cached", mode: "same-origin" }));
  return firstWhole(asset, [...cached, ...reloadsOf(asset)]);
}

/** Fails, and so leaves the old release in place, unless every file is of this release. */
async function store() {
  const page = await fetch(PAGE, { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(RELEASE.id) || isCutShort(html)) throw new Error("index.html is not this release's");
  const files = await Promise.all(RELEASE.assets.map(fetchAsset));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ content, headers }, i) => cache.put(RELEASE.assets[i].url, new Response(content, { headers }))));
  // Last, since it marks the release as whole. A new Response, because some hosts redirect index.html and a navigation
  // refuses a redirected one.
  await cache.put(PAGE, new Response(html, { headers: page.headers }));
}

async function dropOtherReleases() {
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(names.map((name) => caches.delete(name)));
}

/** @param {string} url */
const stored = (url) => caches.match(url, { cacheName: CACHE, ignoreVary: true });

/**
 * Fails unless the server's page can get as far as its loader, which sees to the programs.
 * @param {Response} response
 */
async function checkPage(response) {
  if (response.status === 404 || response.status >= 500) throw new Error(`status ${response.status}`);
  if (!response.ok) return; // It may be on its way to a login.
  const html = await response.clone().text();
  if (html !== "" && !html.includes("eonlab-release")) return; // Another page has taken our place.
  if (isCutShort(html)) throw new Error("index.html is cut short");
  if (html.includes(RELEASE.id)) return;
  await Promise.all([...html.matchAll(/"(assets\/[^"]+)"/g)].map(([, url]) => fetchAsset({ url })));
}

/**
 * The server's page if it is whole and comes in time, so that a new release shows at the next visit.
 * @param {string} url
 */
async function newestPage(url) {
  const fresh = fetch(url, { cache: "no-cache", redirect: "manual" });
  const timeout = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS));
  const usable = await Promise.race([fresh.then(checkPage), timeout]).then(() => true, () => false);
  return usable ? fresh : (await stored(PAGE)) ?? fresh;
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
  const asset = RELEASE.assets.find((asset) => formsOf(asset).some((form) => SCOPE + form.url === url));
  if (request.mode === "navigate" && (url === SCOPE || url === PAGE)) {
    event.respondWith(newestPage(request.url));
    event.waitUntil(restore());
  } else if (asset) {
    // One form of a program is stored, and the loader takes either.
    event.respondWith(stored(asset.url).then((response) => response ?? fetch(request)));
  }
});
