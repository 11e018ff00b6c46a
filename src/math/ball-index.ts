import type { ReadonlyVec3, Vec3 } from './vec3.js';

export interface Ball {
  readonly center: ReadonlyVec3;
  readonly reach: number;
}

interface Cell<Item> {
  center: Vec3;
  half: number;
  /** No ball with its centre in this cell is larger. */
  reach: number;
  items: Item[];
  children?: Cell<Item>[];
}

const BUCKET_SIZE = 16;
/** Balls with one centre cannot be parted, so division stops here. */
const LEAST_HALF = 2 ** -40;

const newCell = <Item>(center: Vec3, half: number): Cell<Item> => ({ center, half, reach: 0, items: [] });

const childFor = <Item>({ center, children }: Cell<Item>, [x, y, z]: ReadonlyVec3): Cell<Item> =>
  children![Number(x > center[0]) + 2 * Number(y > center[1]) + 4 * Number(z > center[2])];

/** An octree of balls whose centres lie between −1 and 1 on each axis. */
export class BallIndex<Item extends Ball> {
  private readonly root = newCell<Item>([0, 0, 0], 1);

  add(item: Item): void {
    this.insert(this.root, item);
  }

  delete(item: Item): void {
    let cell = this.root;
    while (cell.children) cell = childFor(cell, item.center);
    cell.items = cell.items.filter((other) => other !== item);
  }

  /** The balls that reach within `range` of a point, in no order. The search ends once it has `most`. */
  touching([x, y, z]: ReadonlyVec3, range: number, most: number = Infinity): Item[] {
    const found: Item[] = [];
    const isWithin = (center: ReadonlyVec3, half: number, reach: number): boolean =>
      Math.max(0, Math.abs(x - center[0]) - half) ** 2 +
        Math.max(0, Math.abs(y - center[1]) - half) ** 2 +
        Math.max(0, Math.abs(z - center[2]) - half) ** 2 <=
      (range + reach) ** 2;
    for (const cells = [this.root]; cells.length > 0 && found.length < most;) {
      const cell = cells.pop()!;
      if (cell.reach === 0 || !isWithin(cell.center, cell.half, cell.reach)) continue;
      if (cell.children) cells.push(...cell.children);
      for (let i = 0; i < cell.items.length && found.length < most; i++)
        if (isWithin(cell.items[i].center, 0, cell.items[i].reach)) found.push(cell.items[i]);
    }
    return found;
  }

  private insert(cell: Cell<Item>, item: Item): void {
    cell.reach = Math.max(cell.reach, item.reach);
    if (cell.children) return this.insert(childFor(cell, item.center), item);
    cell.items.push(item);
    if (cell.items.length <= BUCKET_SIZE || cell.half < LEAST_HALF) return;
    const half = cell.half / 2;
    cell.children = Array.from({ length: 8 }, (_, child) =>
      newCell(cell.center.map((x, axis) => x + ((child >> axis) & 1 ? half : -half)) as Vec3, half),
    );
    for (const moved of cell.items.splice(0)) this.insert(childFor(cell, moved.center), moved);
  }
}
