import { serveTrees } from '../../src/scene/forest/tree-service.js';

/** Runs the trees' service behind a real message channel, so that everything is copied as it would be for a worker. */
export function channelThread(receive) {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', receive);
  port2.on(
    'message',
    serveTrees((reply, transfer) => port2.postMessage(reply, transfer)),
  );
  return { send: (request) => port1.postMessage(request, []), stop: () => port1.close() };
}

export const pause = () => new Promise((resume) => setTimeout(resume));
