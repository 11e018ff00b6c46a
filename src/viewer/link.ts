// A snapshot as the hash of a URL: JSON, deflated, in base64url. It is only ever parsed as data.

import { checkSnapshot, type Snapshot } from './snapshot.js';

const PREFIX = '#scene=';
/** Browsers take URLs of about twice this. */
export const MAX_LINK_CHARACTERS = 1_000_000;
export const MAX_INFLATED_BYTES = 16_000_000;
/** Deflate packs at most about 1,000 to 1, so a piece of this size cannot overshoot the limit by much. */
const PIECE_BYTES = 1024;

class TooLarge extends RangeError {}

export const isLink = (hash: string): boolean => hash.startsWith(PREFIX);

const count = (value: number): string => value.toLocaleString('en');

export async function encodeLink(snapshot: Snapshot): Promise<string> {
  const text = new Blob([JSON.stringify(snapshot)]);
  const packed = await new Response(text.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const letters = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  const hash = PREFIX + letters.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (text.size > MAX_INFLATED_BYTES || hash.length > MAX_LINK_CHARACTERS)
    throw new RangeError('This scene is too large for a link. Save it as a file instead.');
  return hash;
}

async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let [at, size] = [0, 0];
  const pieces = new ReadableStream<BufferSource>({
    pull: (out) => (at < packed.length ? out.enqueue(packed.subarray(at, (at += PIECE_BYTES))) : out.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_INFLATED_BYTES) {
      await reader.cancel();
      throw new TooLarge(`The link unpacks to more than the limit of ${count(MAX_INFLATED_BYTES)} bytes.`);
    }
    parts.push(part.value);
  }
  return new Blob(parts).text();
}

export async function decodeLink(hash: string): Promise<Snapshot> {
  if (hash.length > MAX_LINK_CHARACTERS)
    throw new RangeError(
      `The link has ${count(hash.length)} characters, and the limit is ${count(MAX_LINK_CHARACTERS)}.`,
    );
  let value: unknown;
  try {
    const bytes = atob(hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    value = JSON.parse(await inflate(Uint8Array.from(bytes, (letter) => letter.charCodeAt(0))));
    // Nesting too deep to write again would overflow the stack wherever it was next walked.
    JSON.stringify(value);
  } catch (cause) {
    if (cause instanceof TooLarge) throw cause;
    throw new Error('The link is cut off or damaged. Copy the whole of it and try again.', { cause });
  }
  return checkSnapshot(value, 'link');
}
