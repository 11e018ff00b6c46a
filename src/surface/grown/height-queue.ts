/** One bucket a metre, up to above the highest ground. */
const BUCKETS = 1 << 15;
/** Nodes are stored one higher, so that fresh arrays are empty. */
const NONE = 0;

/** A queue of nodes, lowest whole metre first and within that the last to arrive. It is far quicker than a heap. */
export class HeightQueue {
  size = 0;
  private readonly first = new Int32Array(BUCKETS);
  private readonly next: Int32Array;
  /** No lower bucket holds a node. */
  private lowest = BUCKETS;

  constructor(nodeCount: number) {
    this.next = new Int32Array(nodeCount);
  }

  push(node: number, height: number): void {
    const bucket = Math.min(Math.max(height | 0, 0), BUCKETS - 1);
    this.next[node] = this.first[bucket];
    this.first[bucket] = node + 1;
    this.lowest = Math.min(this.lowest, bucket);
    this.size++;
  }

  pop(): number {
    const { first } = this;
    let bucket = this.lowest;
    while (first[bucket] === NONE) bucket++;
    const node = first[bucket] - 1;
    first[bucket] = this.next[node];
    this.lowest = bucket;
    this.size--;
    return node;
  }
}
