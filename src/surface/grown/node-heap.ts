/** A queue of nodes, lowest first. Ties go to the lower node number, so the order is total. */
export class NodeHeap {
  size = 0;
  private readonly nodes: Int32Array;
  private readonly keys: Float32Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.keys = new Float32Array(capacity);
  }

  /** The key must be a single-precision value. */
  push(node: number, key: number): void {
    const { nodes, keys } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && nodes[parent] < node)) break;
      nodes[at] = nodes[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    nodes[at] = node;
    keys[at] = key;
  }

  pop(): number {
    const { nodes, keys } = this;
    const lowest = nodes[0];
    const size = --this.size;
    const node = nodes[size];
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      const other = child + 1;
      if (other < size && (keys[other] < keys[child] || (keys[other] === keys[child] && nodes[other] < nodes[child]))) {
        child = other;
      }
      if (key < keys[child] || (key === keys[child] && node < nodes[child])) break;
      nodes[at] = nodes[child];
      keys[at] = keys[child];
      at = child;
    }
    nodes[at] = node;
    keys[at] = key;
    return lowest;
  }
}
