// Runs the engine. The first message is its compiled module, and each later one a request.
importScripts("wasm_exec.js");

let started;

async function start(module) {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  // Go says why it ends on its standard error, which goes to the console.
  let cause = "it may have run out of memory";
  const log = console.log;
  console.log = (text) => {
    cause = /^(?:fatal error|panic): (.*)/m.exec(text)?.[1] ?? cause;
    log(text);
  };
  go.exit = () => fail(cause);
  go.run(instance).catch(fail);
}

function fail(cause) {
  postMessage(JSON.stringify({ failure: `The prover has ended: ${cause}.`, dead: true }));
}

onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    started = start(data);
  } else {
    started.then(() => serve(JSON.stringify(data.request), data.certificate)).catch(fail);
  }
};
