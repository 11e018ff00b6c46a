// A thread that takes steps. It is made from text, so it needs no file, no bundler set-up and no HTTP header.

import { verlet } from './verlet.js';

export type Job = Parameters<typeof verlet>;

export interface Stepper {
  /** One job at a time. Gives the state after it. */
  run(job: Job): Promise<Float64Array>;
  stop(): void;
}

const serve = (port: string): string =>
  `const port = ${port}, verlet = ${verlet};
  port.onmessage = ({ data }) => { verlet(...data); port.postMessage(data[0], [data[0].buffer]); };`;

/** Throws, or fails its first job, where threads are forbidden. */
export function startStepper(): Stepper {
  let waiting: { resolve(state: Float64Array): void; reject(cause: unknown): void } | undefined;
  let failure: unknown;
  const fail = (cause: unknown): void => {
    failure = cause;
    waiting?.reject(cause);
  };
  const answer = (): Promise<Float64Array> =>
    failure ? Promise.reject(failure) : new Promise((resolve, reject) => (waiting = { resolve, reject }));

  const threads = (globalThis as { process?: NodeJS.Process }).process?.getBuiltinModule?.('node:worker_threads');
  if (threads) {
    const code = serve(`process.getBuiltinModule('node:worker_threads').parentPort`);
    const thread = new threads.Worker(code, { eval: true, execArgv: [] });
    thread.on('message', (state: Float64Array) => waiting?.resolve(state)).on('error', fail);
    return {
      run(job) {
        // An idle thread must not keep the process alive.
        thread.ref();
        thread.postMessage(job, []);
        return answer().finally(() => thread.unref());
      },
      stop: () => void thread.terminate(),
    };
  }
  const url = URL.createObjectURL(new Blob([serve('self')], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: 'terrella-gravity' });
  worker.addEventListener('message', ({ data }: MessageEvent<Float64Array>) => waiting?.resolve(data));
  worker.addEventListener('error', fail);
  return {
    run(job) {
      worker.postMessage(job, []);
      return answer();
    },
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
