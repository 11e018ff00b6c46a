import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Workload } from './measure.js';

const CHUNKS_PER_THREAD = 60;

/** `terrain-generation` on several threads. The work is counted in vertices with normals. */
export function peerWorkload(threads: number): Workload {
  const workers = Array.from({ length: threads }, () => new Worker(resolve('bench/peer-worker.js')));
  return {
    async run() {
      const answers = workers.map((worker) => once(worker, 'message'));
      for (const worker of workers) worker.postMessage(CHUNKS_PER_THREAD, []);
      return (await Promise.all(answers)).reduce((sum, [vertices]) => sum + vertices, 0);
    },
    async finish() {
      await Promise.all(workers.map((worker) => worker.terminate()));
    },
  };
}
