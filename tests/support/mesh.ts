/** Numbers the distinct positions that the indices name, and gives the indices in those numbers. */
function weld(positions, indices) {
  const withSameX = new Map();
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  let count = 0;
  const welded = indices.map((index) => {
    if (numbers[index] >= 0) return numbers[index];
    const at = 3 * index;
    if (!withSameX.has(positions[at])) withSameX.set(positions[at], []);
    const others = withSameX.get(positions[at]);
    const twin = others.find((i) => positions[i + 1] === positions[at + 1] && positions[i + 2] === positions[at + 2]);
    if (twin === undefined) others.push(at);
    return (numbers[index] = twin === undefined ? count++ : numbers[twin / 3]);
  });
  return { welded, count };
}

/** Merges vertices that have exactly the same position, and counts what a closed surface must not have. */
export function topologyOf({ positions, indices }) {
  const { welded, count } = weld(positions, indices);
  const edgesFrom = new Uint32Array(count + 1);
  for (let i = 0; i < welded.length; i++) edgesFrom[welded[i]]++;
  for (let vertex = 1; vertex <= count; vertex++) edgesFrom[vertex] += edgesFrom[vertex - 1];
  const ends = new Uint32Array(welded.length);
  for (let i = 0; i < welded.length; i++) ends[--edgesFrom[welded[i]]] = welded[i % 3 === 2 ? i - 2 : i + 1];
  function timesJoined(from, to, before = edgesFrom[from + 1]) {
    let times = 0;
    for (let edge = edgesFrom[from]; edge < before; edge++) times += Number(ends[edge] === to);
    return times;
  }
  // Each directed edge occurs once, and so does its reverse.
  const found = { ...CLOSED, euler: count - welded.length / 2 + welded.length / 3 };
  for (let from = 0; from < count; from++) {
    for (let edge = edgesFrom[from]; edge < edgesFrom[from + 1]; edge++) {
      found.repeatedEdges += Number(timesJoined(from, ends[edge], edge) > 0);
      found.collapsedEdges += Number(ends[edge] === from);
      found.isPaired &&= timesJoined(from, ends[edge]) === timesJoined(ends[edge], from);
    }
  }
  return found;
}

export const CLOSED = { repeatedEdges: 0, isPaired: true, collapsedEdges: 0, euler: 2 };

export const vertexAt = (positions, index) => [
  positions[3 * index],
  positions[3 * index + 1],
  positions[3 * index + 2],
];
