// Counts what a device is asked to hold and to upload, by watching its calls. They all still reach the device.

export type ByLabel = Record<string, number>;

type Data = { byteLength: number; BYTES_PER_ELEMENT?: number };

export const labelOf = ({ label = '' }: { label?: string } = {}): string => label.replace('terrella ', '') || 'other';
export const total = (amounts: ByLabel): number => Object.values(amounts).reduce((sum, amount) => sum + amount, 0);

export function addTo(amounts: ByLabel, label: string, amount: number): void {
  amounts[label] = (amounts[label] ?? 0) + amount;
}

/** Lets `watcher` see the result and the arguments of every call to a method. */
export function watch<Target, Result, Given extends unknown[]>(
  target: Target,
  name: keyof Target,
  watcher: (result: Result, ...given: Given) => void,
): void {
  const original = target[name] as (...given: Given) => Result;
  const value = (...given: Given): Result => {
    const result = original.apply(target, given);
    watcher(result, ...given);
    return result;
  };
  Object.defineProperty(target, name, { value, configurable: true });
}

/** From the format's name, such as `rgba16float`. Packed and depth formats take four. */
function texelBytes(format: string): number {
  const [, channels, bits] = /^([rgba]+)(8|16|32)\D/.exec(format) ?? [];
  return channels ? (channels.length * Number(bits)) / 8 : 4;
}

function textureBytes({ width, height, depthOrArrayLayers, sampleCount, mipLevelCount, format }: GPUTexture): number {
  return width * height * depthOrArrayLayers * sampleCount * texelBytes(format) * (mipLevelCount > 1 ? 4 / 3 : 1);
}

export class Meter {
  /** Bytes of the buffers and textures that are alive. */
  readonly memory: ByLabel = {};
  private uploads: ByLabel = {};

  constructor(readonly device: GPUDevice) {
    const { queue } = device;
    // Dawn gives a new object each time.
    Object.defineProperty(device, 'queue', { value: queue });
    watch(device, 'createBuffer', (buffer: GPUBuffer) => this.hold(buffer, buffer.size));
    watch(device, 'createTexture', (texture: GPUTexture) => this.hold(texture, textureBytes(texture)));
    watch(
      queue,
      'writeBuffer',
      (_result, buffer: GPUBuffer, _at: number, data: Data, from: number = 0, count?: number) => {
        const unit = data.BYTES_PER_ELEMENT ?? 1;
        addTo(this.uploads, labelOf(buffer), count === undefined ? data.byteLength - from * unit : count * unit);
      },
    );
    watch(queue, 'writeTexture', (_result, { texture }: GPUTexelCopyTextureInfo, data: Data) =>
      addTo(this.uploads, labelOf(texture), data.byteLength),
    );
  }

  /** The bytes uploaded since the last call. */
  takeUploads(): ByLabel {
    const { uploads } = this;
    this.uploads = {};
    return uploads;
  }

  private hold(resource: GPUBuffer | GPUTexture, bytes: number): void {
    const label = labelOf(resource);
    addTo(this.memory, label, bytes);
    watch(resource, 'destroy', () => {
      addTo(this.memory, label, -bytes);
      bytes = 0;
    });
  }
}
