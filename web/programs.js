// Downloads and compiles the WebAssembly programs, each once, and starts workers from them.

/* global PROGRAMS -- {[name: string]: Asset} */
/* global WORKER_SCRIPT -- string */

/** Whether the server compressed this script, and so may compress a program better than gzip does. */
const serverCompresses = performance.getEntriesByName(document.currentScript.src)
  .some((timing) => timing.encodedBodySize > 0 && timing.encodedBodySize < timing.decodedBodySize);

/** @param {Uint8Array} start */
const isGzip = (start) => start[0] === 0x1f;

/**
 * Fetches a program in the form that should take the fewest bytes on the wire.
 * @param {Asset} program
 */
async function fetchSmallest(program) {
  const [smallest] = formsOf(program);
  if (serverCompresses && smallest !== program) {
    const response = await fetch(program.url);
    if (response.headers.has("Content-Encoding")) return response;
    await response.body?.cancel(); // Many servers compress only text, or only small files.
  }
  return fetch(smallest.url);
}

/**
 * Counts against the sizes that the build recorded: Content-Length is absent, or the compressed size.
 * @param {Asset} program
 * @param {(share: number) => void} progressed
 */
async function download(program, progressed) {
  const attempts = [() => fetchSmallest(program), ...reloadsOf(program)];
  const { content } = await firstWhole(program, attempts, async (response) => {
    const reader = response.body.getReader(), chunks = [];
    for (let bytes = 0, read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      bytes += read.value.length;
      progressed(bytes / (isGzip(chunks[0]) ? program.packed : program).bytes);
    }
    return new Blob(chunks);
  });
  return content;
}

/**
 * Compiles from bytes, so the type that the server gives to a file does not matter.
 * @param {Blob} content
 */
async function compile(content) {
  const packed = isGzip(new Uint8Array(await content.slice(0, 1).arrayBuffer()));
  const unpacked = packed ? new Response(content.stream().pipeThrough(new DecompressionStream("gzip"))) : content;
  return WebAssembly.compile(await unpacked.arrayBuffer());
}

/**
 * Remembers what make gives for each name, unless it fails.
 * @template T
 * @param {(name: string, ...rest: Function[]) => Promise<T>} make
 * @returns {typeof make}
 */
function remembered(make) {
  const made = new Map();
  return (name, ...rest) => {
    if (!made.has(name)) {
      made.set(name, make(name, ...rest));
      made.get(name).catch(() => made.delete(name));
    }
    return made.get(name);
  };
}

// The tab keeps all that a worker needs in memory, so it can start one when it is offline or its release has left
// the server.
const contentOf = remembered((name, progressed = () => {}) => download(PROGRAMS[name], progressed));
const moduleOf = remembered(async (name) => compile(await contentOf(name)));
// WebKit may leave a module that several workers share in its interpreter, at a tenth of the speed.
const isWebKit = navigator.vendor === "Apple Computer, Inc.";
const moduleForWorker = isWebKit ? async (name) => compile(await contentOf(name)) : moduleOf;
const workerScript = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

/**
 * Returns a worker that takes messages at once, though its program may still be on its way.
 * If it cannot start, its onerror is called.
 * @param {string} name
 * @returns {Worker}
 */
function startWorker(name = "page") {
  let worker = { postMessage() {}, terminate() {} };
  const start = async () => {
    worker = new Worker(workerScript);
    worker.postMessage(await moduleForWorker(name).catch((error) => {
      console.warn(error);
      throw new Error("the part of EON Lab that does this could not be downloaded; check your connection and try again");
    }));
  };
  start().catch(({ message }) => worker.onerror?.(new ErrorEvent("error", { message })));
  return worker;
}
