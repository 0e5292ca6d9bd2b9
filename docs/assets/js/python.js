// The page's side of the Python worker, which starts with the first call.

const runtime = document.querySelector('meta[name="csg-runtime"]');
export const available = runtime !== null;

export class Stopped extends Error {}

let worker = null;
let pending = null;

/** Call a function of scripts/hooks/browser. `report(words, fraction)` hears of the progress. */
export function call(name, args, report = () => {}) {
  stop(); // one thing runs at a time
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => {
      if ("progress" in data) pending?.report(data.progress, data.fraction);
      else if ("failure" in data) end(new Error(data.failure));
      else {
        pending?.resolve(JSON.parse(data.answer));
        pending = null;
      }
    };
    worker.onerror = (event) => end(new Error(event.message ?? "the worker did not start"));
  }
  worker.postMessage({ name, args: JSON.stringify(args), bytes: +runtime.content });
  return new Promise((resolve, reject) => (pending = { resolve, reject, report }));
}

/** End whatever runs. Only ending the worker can break into a loop. */
export function stop() {
  if (pending) end(new Stopped());
}

function end(error) {
  worker.terminate();
  pending?.reject(error);
  worker = pending = null;
}
