/** Starts a Web Worker from bundled code, as `import code from "./x?worker"` gives it. The caller terminates it. */
export function startWorker(code: string): Worker {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  return worker;
}
