// Python, off the page's thread: Pyodide, with csg and the package scripts/hooks/browser.

const BASE = new URL("../python/", import.meta.url);
const RUNTIME = ["pyodide.asm.wasm", "python_stdlib.zip"];

let answer = null;

onmessage = async ({ data: { name, args, bytes } }) => {
  try {
    answer ??= await start(bytes);
    postMessage({ progress: "Running" });
    postMessage({ answer: answer(name, args) });
  } catch (error) {
    postMessage({ failure: String(error.message ?? error) });
  }
};

async function start(bytes) {
  let loaded = 0;
  const count = (size) => {
    loaded += size;
    postMessage({ progress: "Loading Python", fraction: Math.min(1, loaded / bytes) });
  };
  count(0);
  // Pyodide tells nothing of its progress, so its files are fetched first and then handed over.
  const names = ["csg.zip", ...RUNTIME];
  const [own, ...files] = await Promise.all(names.map((name) => download(name, count)));
  const plainFetch = fetch;
  self.fetch = async (url, ...rest) =>
    files[RUNTIME.findIndex((name) => String(url).endsWith(name))] ?? plainFetch(url, ...rest);
  postMessage({ progress: "Starting Python" });
  const { loadPyodide } = await import(new URL("pyodide.mjs", BASE));
  const pyodide = await loadPyodide({ indexURL: BASE.href });
  self.fetch = plainFetch;
  const extractDir = pyodide.runPython("import sysconfig; sysconfig.get_path('purelib')");
  pyodide.unpackArchive(await own.arrayBuffer(), "zip", { extractDir });
  return pyodide.pyimport("browser.calls").connect(library);
}

async function download(name, count) {
  const response = await fetch(new URL(name, BASE));
  if (!response.ok) throw new Error(`${name} could not be fetched (${response.status})`);
  const counter = new TransformStream({
    transform(chunk, stream) {
      count(chunk.length);
      stream.enqueue(chunk);
    },
  });
  const content = await new Response(response.body.pipeThrough(counter)).arrayBuffer();
  const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
  return new Response(content, { headers: { "Content-Type": type } });
}

// An import cannot wait for a promise, so this request blocks, which a worker may do.
function library(name) {
  postMessage({ progress: `Running, with ${name}` });
  const request = new XMLHttpRequest();
  request.open("GET", new URL(`${name}.zip`, BASE), false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`${name} could not be fetched (${request.status})`);
  return request.response;
}
