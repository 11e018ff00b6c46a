// Dawn polls for its results in a busy loop, which takes a whole core, and takes it from a software adapter's work.

/** A nap is this share of the wait so far, which is therefore the most that it can delay a result by. */
const NAP_SHARE = 0.02;
const LONGEST_NAP_MILLISECONDS = 2;

const neverChanges = new Int32Array(new SharedArrayBuffer(4));
const waitingSince = new Map<Promise<unknown>, number>();
let isNapping = false;

function nap(): void {
  isNapping = waitingSince.size > 0;
  if (!isNapping) return;
  const waited = performance.now() - Math.max(...waitingSince.values());
  Atomics.wait(neverChanges, 0, 0, Math.min(NAP_SHARE * waited, LONGEST_NAP_MILLISECONDS));
  setImmediate(nap);
}

function napDuring<Owner>(prototype: Owner, name: keyof Owner): void {
  const begin = prototype[name] as (...words: unknown[]) => Promise<unknown>;
  function value(this: Owner, ...words: unknown[]): Promise<unknown> {
    const result = begin.apply(this, words);
    waitingSince.set(result, performance.now());
    if (!isNapping) nap();
    return result.finally(() => waitingSince.delete(result));
  }
  Object.defineProperty(prototype, name, { value });
}

let isSlowed = false;

/** Makes this thread sleep between Dawn's polls. Its classes must be global by now. */
export function slowPolling(): void {
  if (isSlowed) return;
  isSlowed = true;
  napDuring(GPUQueue.prototype, 'onSubmittedWorkDone');
  napDuring(GPUBuffer.prototype, 'mapAsync');
  napDuring(GPUDevice.prototype, 'createComputePipelineAsync');
  napDuring(GPUDevice.prototype, 'createRenderPipelineAsync');
}
