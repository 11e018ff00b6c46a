// The entry point of a worker that refines trees.

import { serveTrees, type TreeRequest } from './tree-service.js';

const take = serveTrees((message, transfer) => self.postMessage(message, { transfer }));
self.addEventListener('message', ({ data }: MessageEvent<TreeRequest>) => take(data));
