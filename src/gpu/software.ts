// What is done differently on a software adapter. A GPU gets none of it.

export const isSoftware = (device: GPUDevice): boolean => !!device.adapterInfo?.isFallbackAdapter;

/** Declares the lengths of storage arrays. SwiftShader would work one out by division at every access. */
export function withLengths(device: GPUDevice, code: string, lengths: Record<string, number>): string {
  if (!isSoftware(device)) return code;
  return code.replaceAll(/(\w+): ?array<(\w+)>/g, (whole, name: string, type: string) =>
    name in lengths ? `${name}: array<${type}, ${lengths[name]}>` : whole,
  );
}
