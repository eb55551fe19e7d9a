// Downloads the two programs, starts the page's, and lets it start workers.
// The build puts the toolchain's wasm_exec.js and the constant below before this file.

/** @typedef {{url: string, bytes: number}} Asset */
/* global Go, ASSETS -- {page: Asset, worker: Asset, workerStart: Asset} */

(() => {
  "use strict";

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
   * Counts against the sizes that the build recorded: Content-Length is absent, or the compressed size.
   * @param {Asset} asset
   * @returns {Promise<Uint8Array[]>}
   */
  async function download(asset) {
    const response = await fetch(asset.url);
    if (!response.ok) throw new Error(`${asset.url}: status ${response.status}`);
    const reader = response.body.getReader();
    const chunks = [];
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      progress.value += read.value.length;
      // In steps of 5%, because a screen reader speaks every change.
      const text = `Loading… ${5 * Math.floor(20 * progress.position)}%`;
      if (status.textContent !== text) status.textContent = text;
    }
    return chunks;
  }

  /**
   * Compiles from bytes, so the type that the server gives to .wasm does not matter.
   * @param {Uint8Array[]} chunks
   */
  async function compile(chunks) {
    const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    let offset = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return WebAssembly.compile(bytes);
  }

  /**
   * The tab keeps all that a worker needs in memory, so it can start one when
   * it is offline or its release has left the server.
   * @param {WebAssembly.Module} module
   * @param {Uint8Array[]} script
   * @returns {() => Worker}
   */
  function workerStarter(module, script) {
    const url = URL.createObjectURL(new Blob(script, { type: "text/javascript" }));
    return () => {
      const worker = new Worker(url);
      worker.postMessage(module);
      return worker;
    };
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
    const assets = [ASSETS.page, ASSETS.worker, ASSETS.workerStart];
    progress.max = assets.reduce((sum, asset) => sum + asset.bytes, 0);
    progress.hidden = false;
    status.textContent = "Loading…";

    let page, worker, workerStart;
    try {
      [page, worker, workerStart] = await Promise.all(assets.map(download));
    } catch (error) {
      console.error(error);
      showProblem("EON Lab could not be downloaded. Check your connection and reload the page.");
      return;
    }

    status.textContent = "Starting…";
    const [pageModule, workerModule] = await Promise.all([compile(page), compile(worker)]);
    globalThis.eonlab = {
      startWorker: workerStarter(workerModule, workerStart),
      startFileWorker: workerStarter(pageModule, workerStart),
    };
    globalThis.goappGetenv = () => "";
    const go = new Go();
    const instance = await WebAssembly.instantiate(pageModule, go.importObject);

    // Registered after the downloads, so that it finds them in the browser's cache.
    navigator.serviceWorker?.register("sw.js").catch((error) => console.warn("EON Lab will not work offline:", error));

    escapeStrayPercent();
    addEventListener("popstate", escapeStrayPercent); // Added before go-app's listener, so it runs first.
    go.run(instance).catch(console.error).then(() => {
      console.error("The page's program has stopped.");
      showProblem("EON Lab has stopped because of a fault of its own. Reload the page to carry on.");
    });
  }

  start().catch((error) => {
    console.error(error);
    showProblem(`EON Lab could not start. Reload the page, or try another browser. (${error})`);
  });
})();
