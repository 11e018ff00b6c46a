// Turns each leaf into a patch: its triangle, split until every edge has PATCH_SIZE parts. Leaves meet edge to edge, so
// their patches do too. Places are short binary fractions, so two patches find exactly the same vertex for one place.

@group(0) @binding(0) var<storage, read> leaves: array<Leaf>;
@group(0) @binding(1) var<storage, read_write> vertices: array<PatchVertex>;
@group(0) @binding(2) var<storage, read_write> indices: array<u32>;
// The start of the draw arguments. It comes in counting the patches' indices, and those of the slab's sides are added.
@group(0) @binding(3) var<storage, read_write> indexCount: atomic<u32>;

// Steps count from the apex along the left edge and the right. What lies beyond the terrain is moved to its edge.
fn latticePlace(leaf: Leaf, steps: vec2u) -> vec2f {
  let along = vec2f(steps) / PATCH_SIZE;
  return min(leaf.apex + along.x * leaf.toLeft + along.y * vec2f(leaf.toLeft.y, -leaf.toLeft.x), land.last);
}

fn latticeIndex(steps: vec2u) -> u32 {
  return steps.y * (2u * PATCH_SIZE + 3u - steps.y) / 2u + steps.x;
}

fn makeVertex(node: u32, steps: vec2u) {
  let leaf = leaves[node];
  let place = latticePlace(leaf, steps);
  var height = smoothHeight(place);
  // A vertex with one odd step is new in this leaf, and slides out of the edge of the parent's patch that it halves.
  let odd = steps & vec2u(1u);
  if (odd.x != odd.y && leaf.morph < 1.0) {
    let flat = 0.5 * (smoothHeight(latticePlace(leaf, steps - odd)) + smoothHeight(latticePlace(leaf, steps + odd)));
    height = mix(flat, height, leaf.morph);
  }
  vertices[node * PATCH_POINTS + latticeIndex(steps)] = PatchVertex(vec3f(place.x, height, place.y), (node << 16u) | (steps.y << 8u) | steps.x);
}

// Whether all three places are on one side of the terrain's rim.
fn isAlongRim(a: vec2f, b: vec2f, c: vec2f) -> bool {
  return any(max(a, max(b, c)) == vec2f(0.0)) || any(min(a, min(b, c)) == land.last);
}

fn hangSide(start: u32, end: u32) {
  let at = atomicAdd(&indexCount, 6u);
  let corners = array(end + SIDE_TOP, start + SIDE_TOP, start + SIDE_FOOT, end + SIDE_TOP, start + SIDE_FOOT, end + SIDE_FOOT);
  for (var i = 0u; i < 6u; i++) {
    indices[at + i] = corners[i];
  }
}

// A thread makes one triangle: the first or second half of a square, whose diagonals alternate like a chessboard.
@compute @workgroup_size(PATCH_SIZE, PATCH_SIZE)
fn makePatch(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let node = group.x;
  let isSecond = thread.x + thread.y >= PATCH_SIZE;
  let square = select(thread.xy, PATCH_SIZE - 1u - thread.xy, isSecond);
  // A thread also makes the vertex with its own number, if there is one. Two spare threads make the far corners.
  let isOnBase = thread.x + thread.y == PATCH_SIZE;
  let isAtEnd = thread.y == PATCH_SIZE - 1u && thread.x >= PATCH_SIZE - 2u;
  if (!isSecond || isOnBase || isAtEnd) {
    makeVertex(node, select(thread.xy, select(vec2u(0u, PATCH_SIZE), vec2u(PATCH_SIZE, 0u), thread.x == thread.y), isAtEnd));
  }

  let isEven = ((square.x + square.y) & 1u) == 0u;
  var corners = array(square, square + vec2u(1u, 0u), square + vec2u(u32(isEven), 1u));
  if (isSecond) {
    corners = array(square + vec2u(u32(!isEven), 0u), square + 1u, square + vec2u(0u, 1u));
  }
  var places: array<vec2f, 3>;
  var numbers: array<u32, 3>;
  for (var i = 0; i < 3; i++) {
    places[i] = latticePlace(leaves[node], corners[i]);
    numbers[i] = node * PATCH_POINTS + latticeIndex(corners[i]);
  }
  let isFlattened = isAlongRim(places[0], places[1], places[2]);
  let slot = node * PATCH_SIZE * PATCH_SIZE + square.y * (2u * PATCH_SIZE - square.y) + 2u * square.x + u32(isSecond);
  for (var i = 0u; i < 3u; i++) {
    let next = (i + 1u) % 3u;
    indices[3u * slot + i] = numbers[select(i, 0u, isFlattened)];
    if (!isFlattened && isAlongRim(places[i], places[next], places[next])) {
      hangSide(numbers[i], numbers[next]);
    }
  }
}
