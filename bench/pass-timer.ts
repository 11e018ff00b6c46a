import { readBuffer } from '../src/gpu/readback.js';
import { addTo, labelOf, type ByLabel } from './meter.js';

const MOST_PASSES = 512;

/** Times every pass of an encoder on the GPU. It needs the optional feature `timestamp-query`. */
export class PassTimer {
  private readonly querySet: GPUQuerySet;
  private readonly results: GPUBuffer;
  private labels: string[] = [];

  constructor(private readonly device: GPUDevice) {
    this.querySet = device.createQuerySet({ type: 'timestamp', count: 2 * MOST_PASSES });
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    this.results = device.createBuffer({ label: 'bench timestamps', size: 16 * MOST_PASSES, usage });
  }

  /** Makes this encoder note when each of its passes begins and ends. */
  attach(encoder: GPUCommandEncoder): void {
    const { querySet } = this;
    const labels: string[] = (this.labels = []);
    for (const name of ['beginRenderPass', 'beginComputePass'] as const) {
      const begin = encoder[name].bind(encoder) as (descriptor?: object) => unknown;
      const value = (descriptor?: GPUObjectDescriptorBase): unknown => {
        if (labels.length === MOST_PASSES) return begin(descriptor);
        const at = 2 * (labels.push(labelOf(descriptor)) - 1);
        const timestampWrites = { querySet, beginningOfPassWriteIndex: at, endOfPassWriteIndex: at + 1 };
        return begin({ ...descriptor, timestampWrites });
      };
      Object.defineProperty(encoder, name, { value });
    }
  }

  /** Milliseconds by label, for the last encoder, once it has been submitted. */
  async read(): Promise<ByLabel> {
    const { device, labels } = this;
    const encoder = device.createCommandEncoder();
    encoder.resolveQuerySet(this.querySet, 0, 2 * labels.length, this.results, 0);
    device.queue.submit([encoder.finish()]);
    const stamps = new BigInt64Array(await readBuffer(device, this.results, 16 * labels.length));
    const times: ByLabel = {};
    // A GPU's clock may be reset between the two.
    labels.forEach((label, i) => addTo(times, label, Math.max(0, Number(stamps[2 * i + 1] - stamps[2 * i]) / 1e6)));
    return times;
  }

  destroy(): void {
    this.querySet.destroy();
    this.results.destroy();
  }
}
