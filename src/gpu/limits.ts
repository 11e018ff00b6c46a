/** A device gets only the default limits unless it asks. These let a mesh be as large as the adapter can hold. */
export function roomyLimits({ limits }: GPUAdapter): Record<string, number> {
  const { maxStorageBufferBindingSize, maxBufferSize, maxTextureDimension2D } = limits;
  return { maxStorageBufferBindingSize, maxBufferSize, maxTextureDimension2D };
}
