// Node's counterpart of the web worker that refines trees.

import { parentPort } from 'node:worker_threads';
import { serveTrees } from '../src/scene/forest/tree-service.js';

parentPort!.on(
  'message',
  serveTrees((reply, transfer) => parentPort!.postMessage(reply, transfer)),
);
