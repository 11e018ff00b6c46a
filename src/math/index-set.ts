/** A set of small integers with constant-time changes and a dense list of members. It never allocates. */
export class IndexSet {
  /** The first `size` entries are the members, in no particular order. */
  readonly members: Uint32Array<ArrayBuffer>;
  size = 0;
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.members = new Uint32Array(capacity);
    this.places = new Int32Array(capacity).fill(-1);
  }

  has(index: number): boolean {
    return this.places[index] >= 0;
  }

  add(index: number): void {
    if (this.has(index)) return;
    this.places[index] = this.size;
    this.members[this.size++] = index;
  }

  /** Moves the last member into the gap, so a loop that deletes must run backward. */
  delete(index: number): void {
    const place = this.places[index];
    if (place < 0) return;
    const last = this.members[--this.size];
    this.members[place] = last;
    this.places[last] = place;
    this.places[index] = -1;
  }

  /** Puts the members in rising order, in which a walk over them reads memory fastest. */
  sort(): void {
    const { members } = this;
    this.list().sort();
    for (let i = 0; i < this.size; i++) this.places[members[i]] = i;
  }

  clear(): void {
    while (this.size > 0) this.places[this.members[--this.size]] = -1;
  }

  /** A view of the members, valid until the next change. */
  list(): Uint32Array<ArrayBuffer> {
    return this.members.subarray(0, this.size);
  }
}
