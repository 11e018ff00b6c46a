/** Hands out node numbers to the trees that share it. Roots lie in berths at the start, and the rest go in blocks of four. */
export class NodeStore {
  /** The first node of the first block. */
  readonly firstBlock: number;
  readonly blockCount: number;
  /** The first nodes of unused berths and blocks. */
  readonly freeBerths: number[];
  readonly freeBlocks: number[];

  /** `capacity` counts all nodes, leaves or not. A berth holds the roots of one tree. */
  constructor(
    readonly capacity: number,
    berthSize: number,
    berths = 1,
  ) {
    this.firstBlock = berths * berthSize;
    if (capacity < this.firstBlock) throw new RangeError(`a tree needs room for its ${this.firstBlock} roots`);
    this.blockCount = Math.floor((capacity - this.firstBlock) / 4);
    this.freeBerths = Array.from({ length: berths }, (_, i) => (berths - 1 - i) * berthSize);
    this.freeBlocks = Array.from(
      { length: this.blockCount },
      (_, i) => this.firstBlock + 4 * (this.blockCount - 1 - i),
    );
  }
}
