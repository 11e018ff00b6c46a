/** Makes buffers and textures, and destroys them all together. */
export class Resources {
  private readonly owned = new Set<GPUBuffer | GPUTexture>();

  constructor(readonly device: GPUDevice) {}

  buffer(label: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    return this.own(this.device.createBuffer({ label: `terrella ${label}`, size: Math.max(size, 16), usage }));
  }

  storage(label: string, size: number, moreUsage: GPUBufferUsageFlags = 0): GPUBuffer {
    return this.buffer(
      label,
      size,
      GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC | moreUsage,
    );
  }

  uniform(label: string, size: number): GPUBuffer {
    return this.buffer(label, size, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
  }

  /** The texture can always be bound for reading, besides `usage`. */
  texture(label: string, descriptor: GPUTextureDescriptor): GPUTexture {
    const usage = descriptor.usage | GPUTextureUsage.TEXTURE_BINDING;
    return this.own(this.device.createTexture({ ...descriptor, label: `terrella ${label}`, usage }));
  }

  free(resource: GPUBuffer | GPUTexture): void {
    this.owned.delete(resource);
    resource.destroy();
  }

  destroy(): void {
    for (const resource of this.owned) resource.destroy();
    this.owned.clear();
  }

  private own<T extends GPUBuffer | GPUTexture>(resource: T): T {
    this.owned.add(resource);
    return resource;
  }
}
