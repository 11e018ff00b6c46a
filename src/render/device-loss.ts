/** A lost device fails silently: whatever is made on it seems sound, and draws nothing. */
export async function checkNotLost(device: GPUDevice): Promise<void> {
  const loss = await Promise.race([device.lost, undefined]);
  if (loss) throw new Error(`the device is lost: ask a new adapter for another. ${loss.message}`.trim());
}

/** Returns the function that stops listening, after which the device no longer keeps the listener alive. */
export function watchDevice(device: GPUDevice, listener?: (info: GPUDeviceLostInfo) => void): () => void {
  if (listener) void device.lost.then((info) => listener?.(info));
  return () => (listener = undefined);
}
