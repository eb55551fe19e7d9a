// Starts the page's program. The build puts the toolchain's wasm_exec.js, assets.js, programs.js, printable.js and
// snapshot.js before this file.

/* global Go */
/* global COURSE -- the Contents of package course */

// The first chart needs only the page's program. The others load when first used, or else in the background.
const BACKGROUND_AFTER_MS = 10_000;
const OFFLINE_LOOKS = 120, OFFLINE_LOOK_MS = 500;

const release = document.querySelector("[name=eonlab-release]").content;
const progress = /** @type {HTMLProgressElement} */ (document.getElementById("boot-progress"));
const status = /** @type {HTMLElement} */ (document.getElementById("boot-status"));

/** @param {string} sentence */
function showProblem(sentence) {
  progress.hidden = true;
  const problem = document.createElement("p");
  problem.setAttribute("role", "alert");
  problem.textContent = sentence;
  if (status.isConnected) {
    problem.className = "boot-problem";
    status.replaceWith(problem);
  } else {
    problem.className = "boot-stopped";
    document.body.append(problem);
  }
}

/** go-app panics on a URL that Go cannot parse. */
function escapeStrayPercent() {
  const escaped = location.hash.replace(/%(?![0-9a-f]{2})/gi, "%25");
  if (escaped !== location.hash) history.replaceState(history.state, "", escaped);
}

/**
 * Every minute go-app lists the origin's localStorage and deletes each entry with a past `expiresAt`, whoever wrote
 * it. It also panics where the browser refuses the storage. So this page sees a storage that lists no keys.
 */
function hideStorageKeys() {
  let storage = {};
  try {
    storage = localStorage ?? storage;
  } catch {
    // Writing a draft will fail too, and the page then says so.
  }
  const get = (_, key) => (typeof storage[key] === "function" ? storage[key].bind(storage) : storage[key]);
  Object.defineProperty(globalThis, "localStorage", { value: new Proxy(storage, { get, ownKeys: () => [] }) });
}

/** @param {string[]} names */
function downloadWithProgress(names) {
  const shares = new Map(), weight = (name) => PROGRAMS[name].packed.bytes;
  progress.max = names.reduce((sum, name) => sum + weight(name), 0);
  progress.hidden = false;
  status.textContent = "Loading…";
  return Promise.all(names.map((name) => contentOf(name, (share) => {
    progress.value = [...shares.set(name, share)].reduce((sum, [name, share]) => sum + share * weight(name), 0);
    // In steps of 5%, because a screen reader speaks every change.
    const text = `Loading… ${5 * Math.floor(20 * progress.position)}%`;
    if (status.textContent !== text) status.textContent = text;
  })));
}

/** Whether a service worker answers the page's requests. */
function isControlled() {
  try {
    return Boolean(navigator.serviceWorker.controller);
  } catch {
    return false; // Plain HTTP has none, and a sandboxed frame may not ask.
  }
}

/** @returns {Promise<string | undefined>} the page of the release that the service worker holds, unless it is this one */
async function otherStoredPage() {
  for (const cacheName of (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX)).reverse()) {
    const page = await caches.match(PAGE, { cacheName, ignoreVary: true });
    if (page) return cacheName.endsWith(release) ? undefined : page.text();
  }
}

/** Whether the service worker holds the whole of this release. */
const isStored = async () => Boolean(await caches.match(PAGE, { cacheName: CACHE_PREFIX + release, ignoreVary: true }));

/** @param {"stored" | "ready" | "unsupported" | "failed"} state as package help names them */
function reportOffline(state) {
  globalThis.eonlab.offline = state;
  document.dispatchEvent(new Event("eonlab-offline"));
}

/**
 * Looks at the cache, and not at the worker's events: an active worker also stores again what was cleared.
 * @param {ServiceWorkerRegistration} registration
 */
async function reportWhenStored(registration) {
  for (let looks = 0; looks < OFFLINE_LOOKS || registration.installing; looks++) {
    if (registration.active?.state === "activated" && await isStored()) return reportOffline("stored");
    await new Promise((resolve) => setTimeout(resolve, OFFLINE_LOOK_MS));
  }
  reportOffline("failed");
}

/** Registers after the downloads, so that the service worker finds them in the browser's cache. */
async function storeForOffline() {
  await Promise.allSettled(Object.keys(PROGRAMS).map((name) => contentOf(name)));
  if (!("serviceWorker" in navigator)) return reportOffline("unsupported");
  try {
    const registration = await navigator.serviceWorker.register("sw.js");
    if (globalThis.eonlab.offline === "ready") return;
    // Registering again looks for no new release, and the browser's own look may have met a half-finished upload.
    if (registration.active && !(await caches.has(CACHE_PREFIX + release))) await registration.update();
    reportWhenStored(registration).catch(() => reportOffline("failed"));
  } catch (error) {
    console.warn("EON Lab will not work offline:", error);
    if (globalThis.eonlab.offline !== "ready") reportOffline("failed");
  }
}

async function start() {
  if (typeof WebAssembly !== "object") {
    showProblem("EON Lab needs WebAssembly, which this browser lacks or has turned off. Try a recent Firefox, Chrome, Edge or Safari.");
    return;
  }
  if (location.protocol === "file:") {
    showProblem("EON Lab cannot start from a folder. Put these files on any web server and open them from there.");
    return;
  }
  const returning = isControlled();
  const storedPage = returning && await otherStoredPage().catch(() => undefined);
  try {
    // A whole release gives way only to another whole one.
    await downloadWithProgress(storedPage ? Object.keys(PROGRAMS) : ["page"]);
  } catch (error) {
    if (storedPage) {
      console.warn("Opening the stored release, since the server's is not whole:", error);
      document.open();
      document.write(storedPage);
      document.close();
    } else {
      console.error(error);
      showProblem("EON Lab could not be downloaded. Check your connection and reload the page.");
    }
    return;
  }

  status.textContent = "Starting…";
  const pageModule = await moduleOf("page");
  const offline = returning && await isStored().catch(() => false) ? "ready" : "waiting";
  globalThis.eonlab = { startWorker, storeForOffline, offline, snapshot, showCode, showCodeLine, course: JSON.stringify(COURSE) };
  globalThis.goappGetenv = () => "";
  const go = new Go();
  const instance = await WebAssembly.instantiate(pageModule, go.importObject);

  hideStorageKeys();
  keepTextPrintable();
  escapeStrayPercent();
  addEventListener("popstate", escapeStrayPercent); // Added before go-app's listener, so it runs first.
  go.run(instance).catch(console.error).then(() => {
    console.error("The page's program has stopped.");
    showProblem("EON Lab has stopped because of a fault of its own. Reload the page to carry on.");
  });

  setTimeout(storeForOffline, returning ? 0 : BACKGROUND_AFTER_MS);
}

start().catch((error) => {
  console.error(error);
  showProblem(`EON Lab could not start. Reload the page, or try another browser. (${error})`);
});
