import { deflateSync, inflateSync } from 'node:zlib';

/** The hash of a viewer's URL that holds a snapshot, made without the viewer's own code. */
export const linkOf = (snapshot) => `#scene=${deflateSync(JSON.stringify(snapshot)).toString('base64url')}`;

/** The snapshot in a link, or in its hash. */
export const snapshotOf = (link) => JSON.parse(inflateSync(Buffer.from(link.split('#scene=')[1], 'base64url')));
