// Fetches a release's files whole. The loader and the service worker share it.

/**
 * A file named by its content. A program comes also packed with gzip, under a name of its own.
 * @typedef {{url: string, bytes: number, packed?: Asset}} Asset
 */

// The scope is in the name of a cache because another copy of EON Lab may share this origin.
const SCOPE = new URL(".", location.href).href;
const CACHE_PREFIX = `eonlab ${SCOPE} `;
const PAGE = new URL("index.html", SCOPE).href;

/**
 * The forms in which this browser can use a file, the smallest first.
 * @param {Asset} asset
 */
const formsOf = (asset) => (asset.packed && globalThis.DecompressionStream ? [asset.packed, asset] : [asset]);

/**
 * Takes either form for the other, since some servers have the browser unpack a .gz.
 * @param {Asset} asset
 * @param {Blob} content
 */
async function isWhole(asset, content) {
  // Plain HTTP has no digest, and must do with the size.
  if (!crypto.subtle) return formsOf(asset).some((form) => form.bytes === content.size);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await content.arrayBuffer()), 0, 8);
  const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return formsOf(asset).some((form) => form.url.includes(hash));
}

/**
 * Makes one attempt after another, until one gives the whole file. The last should pass by the browser's cache, which
 * may hold for good the half of a file that it met during an upload.
 * @param {Asset} asset
 * @param {(() => Promise<Response>)[]} attempts
 * @param {(response: Response) => Promise<Blob>} read
 * @returns {Promise<{content: Blob, headers: Headers}>}
 */
async function firstWhole(asset, attempts, read = (response) => response.blob()) {
  let cause;
  for (const attempt of attempts) {
    try {
      const response = await attempt();
      if (!response.ok) throw new Error(`status ${response.status}`);
      const content = await read(response);
      if (await isWhole(asset, content)) return { content, headers: response.headers };
      cause = "it is not the file of this release";
    } catch (error) {
      cause = error.message;
    }
  }
  throw new Error(`${asset.url}: ${cause}`);
}

/**
 * Attempts that ask the server, whatever the browser's cache holds.
 * @param {Asset} asset
 */
const reloadsOf = (asset) => formsOf(asset).map((form) => () => fetch(form.url, { cache: "reload" }));
