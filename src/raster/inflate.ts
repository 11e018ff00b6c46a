/** Input goes in by slices, since a browser inflates all that it is given at once. */
const SLICE_BYTES = 32_768;

type Format = 'gzip' | 'deflate';

/** Inflates into `out`, or only counts. It stops once there are more than `most` bytes, and returns how many it saw. */
export async function inflate(bytes: Uint8Array, format: Format, most: number, out?: Uint8Array): Promise<number> {
  let read = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (read < bytes.length) controller.enqueue(bytes.slice(read, (read += SLICE_BYTES)));
      else controller.close();
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream(format)).getReader();
  let length = 0;
  while (length <= most) {
    const { value } = await reader.read();
    if (!value) return length;
    out?.set(value.subarray(0, out.length - length), length);
    length += value.length;
  }
  await reader.cancel();
  return length;
}
