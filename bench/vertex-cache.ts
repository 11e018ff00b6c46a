/** How many vertices a triangle costs, behind a first-in, first-out cache. A large regular mesh cannot get below 0.5. */
export function missesPerTriangle(indices: Uint32Array, cacheSize: number): number {
  /** For each vertex, how many misses there had been when it last came in. */
  const entered = new Map<number, number>();
  let misses = 0;
  for (const index of indices) {
    if (misses - (entered.get(index) ?? -Infinity) > cacheSize) entered.set(index, misses++);
  }
  return misses / (indices.length / 3);
}
