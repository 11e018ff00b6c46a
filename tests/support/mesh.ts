/** Merges vertices that have exactly the same position, and counts what a closed surface must not have. */
export function topologyOf({ positions, indices }) {
  const numbers = new Map();
  const known = new Int32Array(positions.length / 3).fill(-1);
  const numberOf = (index) => {
    if (known[index] < 0) {
      const key = `${positions[3 * index]} ${positions[3 * index + 1]} ${positions[3 * index + 2]}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      known[index] = numbers.get(key);
    }
    return known[index];
  };
  const welded = indices.map(numberOf);
  const count = numbers.size;
  const from = (i) => welded[i];
  const to = (i) => welded[i % 3 === 2 ? i - 2 : i + 1];
  const forward = Float64Array.from(welded, (_, i) => from(i) * count + to(i)).toSorted();
  const backward = Float64Array.from(welded, (_, i) => to(i) * count + from(i)).toSorted();
  return {
    // Each directed edge occurs once, and so does its reverse.
    repeatedEdges: forward.filter((edge, i) => edge === forward[i - 1]).length,
    isPaired: forward.every((edge, i) => edge === backward[i]),
    collapsedEdges: welded.filter((_, i) => from(i) === to(i)).length,
    euler: count - welded.length / 2 + welded.length / 3,
  };
}

export const CLOSED = { repeatedEdges: 0, isPaired: true, collapsedEdges: 0, euler: 2 };

export const vertexAt = (positions, index) => [
  positions[3 * index],
  positions[3 * index + 1],
  positions[3 * index + 2],
];
