// The page's end of the workers that run prover and checker.

const notice = document.getElementById("loading");
const retry = document.getElementById("retry");

async function compile() {
  const response = await fetch("engine.wasm.gz");
  if (!response.ok) throw new Error(`engine.wasm.gz: ${response.status} ${response.statusText}`);
  let bytes = new Uint8Array(await response.arrayBuffer());
  // Some hosts have the browser unpack the file.
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    bytes = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }
  return WebAssembly.compile(bytes);
}

function announce(text, failed) {
  notice.firstElementChild.textContent = text;
  notice.classList.toggle("alert", failed);
  retry.hidden = !failed;
}

// load never gives up, so whatever the visitor has asked for meanwhile is done in the end.
async function load() {
  for (;;) {
    announce("Loading the prover…", false);
    try {
      const module = await compile();
      notice.hidden = true;
      return module;
    } catch (error) {
      announce(`The prover could not be loaded (${error.message}).`, true);
      await new Promise((resolve) => retry.addEventListener("click", resolve, { once: true }));
    }
  }
}

const loaded = load();

// spare is a worker that has nothing to do, if there is one.
let spare = null;

function hire(module) {
  let worker = spare;
  spare = null;
  if (!worker) {
    worker = new Worker("worker.js");
    worker.postMessage(module);
  }
  return worker;
}

function release(worker) {
  worker.onmessage = null;
  worker.onerror = () => worker === spare && (spare = null);
  if (spare) worker.terminate();
  else spare = worker;
}

// until is the promise, but fails with the signal's reason as soon as that is aborted.
export function until(signal, promise) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    promise.then(resolve, reject);
  });
}

// ask has the listener hear each event of the reply, and fails if the request does. Go cannot be interrupted in a
// browser, so the signal ends the worker.
export async function ask(request, listener, signal, certificate = new Uint8Array()) {
  const worker = hire(await until(signal, loaded));
  const reply = new Promise((resolve, reject) => {
    worker.onerror = (error) => reject(new Error(error.message ?? "The prover's script could not be loaded."));
    worker.onmessage = ({ data }) => {
      const event = JSON.parse(data);
      if (event.dead) reject(new Error(event.failure));
      else if (event.done) resolve(event);
      else if (!signal.aborted) listener(event);
    };
  });
  worker.postMessage({ request, certificate });
  const { failure } = await until(signal, reply).catch((reason) => {
    worker.terminate();
    throw reason;
  });
  release(worker);
  if (failure) throw new Error(failure);
}
