// Starts the worker's program. The build puts the toolchain's wasm_exec.js before this file.
// One message is the compiled module. Each of the others, before it or after, is a Uint8Array for Go's eonlabReceive.

/* global Go */

(() => {
  "use strict";

  /** @type {Uint8Array[]} */
  const queue = [];
  /** @type {((message: Uint8Array) => void) | undefined} */
  let receive;

  function deliver() {
    while (receive && queue.length > 0) receive(queue.shift());
  }

  Object.defineProperty(globalThis, "eonlabReceive", {
    get: () => receive,
    set(handler) {
      receive = handler;
      queueMicrotask(deliver); // Not at once: Go is still in the middle of its call.
    },
  });

  /** @param {WebAssembly.Module} module */
  async function run(module) {
    const go = new Go();
    let exitCode = 0;
    go.exit = (code) => {
      exitCode = code;
      receive = undefined;
    };
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    throw new Error(`the worker's program stopped with exit code ${exitCode}`);
  }

  onmessage = ({ data }) => {
    if (data instanceof WebAssembly.Module) {
      // A rejected promise would not fire the Worker's error event.
      run(data).catch((error) => reportError(error));
    } else {
      queue.push(data);
      deliver();
    }
  };
})();
