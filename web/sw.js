// Keeps one whole release for offline use. The build puts assets.js and the constant below before this file.

/* global RELEASE -- {id: string, assets: Asset[], manual: string[]} */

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

/**
 * A page is told by the release that it names, and not by a hash, since some hosts add to each page that they serve.
 * @param {string} url
 */
async function fetchPage(url) {
  const page = await fetch(url, { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(RELEASE.id) || isCutShort(html)) throw new Error(`${url} is not this release's`);
  // A new Response, because some hosts redirect a page's address, and a navigation refuses a redirected one.
  return new Response(html, { headers: page.headers });
}

/** Fails, and so leaves the old release in place, unless every file is of this release. */
async function store() {
  const [page, ...manual] = await Promise.all([PAGE, ...RELEASE.manual].map(fetchPage));
  const files = await Promise.all(RELEASE.assets.map(fetchAsset));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ content, headers }, i) => cache.put(RELEASE.assets[i].url, new Response(content, { headers }))));
  await Promise.all(manual.map((response, i) => cache.put(RELEASE.manual[i], response)));
  await cache.put(PAGE, page); // Last, since it marks the release as whole.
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
  if (isCutShort(html)) throw new Error("the page is cut short");
  if (html.includes(RELEASE.id)) return;
  await Promise.all([...html.matchAll(/"(?:\.\.\/)?(assets\/[^"]+)"/g)].map(([, url]) => fetchAsset({ url })));
}

/**
 * The server's page if it is whole and comes in time, so that a new release shows at the next visit.
 * @param {string} url
 * @param {string} storedUrl
 */
async function newestPage(url, storedUrl) {
  const fresh = fetch(url, { cache: "no-cache", redirect: "manual" });
  const timeout = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS));
  const usable = await Promise.race([fresh.then(checkPage), timeout]).then(() => true, () => false);
  return usable ? fresh : (await stored(storedUrl)) ?? fresh;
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
  // Some hosts drop .html from an address.
  const page = url === SCOPE || url === PAGE ? PAGE : RELEASE.manual.find((path) => [url, `${url}.html`].includes(SCOPE + path));
  if (request.mode === "navigate" && page) {
    event.respondWith(newestPage(request.url, page));
    event.waitUntil(restore());
  } else if (asset) {
    // One form of a program is stored, and the loader takes either.
    event.respondWith(stored(asset.url).then((response) => response ?? fetch(request)));
  }
});
