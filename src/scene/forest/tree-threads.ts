import type { TreeReply, TreeRequest } from './tree-service.js';

/** As much of a worker as trees need. */
export interface TreeThread {
  send(request: TreeRequest): void;
  stop(): void;
}

/** `lost` is called if the thread cannot start or dies. */
export type StartThread = (receive: (reply: TreeReply) => void, lost: () => void) => TreeThread;

/** Gives nothing where there are no web workers. The worker is made from text, so it needs no file or HTTP header. */
export async function webThreads(): Promise<StartThread | undefined> {
  if (typeof Worker === 'undefined') return undefined;
  const { default: TreeWorker } = await import('./worker.js?worker&inline');
  return (receive, lost) => {
    const worker = new TreeWorker({ name: 'terrella-trees' });
    worker.addEventListener('message', ({ data }: MessageEvent<TreeReply>) => receive(data));
    worker.addEventListener('error', lost);
    return { send: (request) => worker.postMessage(request, []), stop: () => worker.terminate() };
  };
}
