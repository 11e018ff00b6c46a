// A patch or tile is a triangle with `size` edges a side. A vertex is named by its weights: three whole numbers, one
// for each corner, that add up to `size`. Vertices are stored in rows from corner 0.

const PATCH_POINTS = (PATCH_SIZE + 1u) * (PATCH_SIZE + 2u) / 2u;

fn latticePoints(size: u32) -> u32 {
  return ((size + 1u) * (size + 2u)) >> 1u;
}

// (row, column)
fn gridPlace(index: u32) -> vec2u {
  // The 5 puts the root well inside its row, whichever way it is rounded.
  let row = u32(i32(0.5 * (sqrt(f32(8 * i32(index) + 5)) - 1.0)));
  return vec2u(row, index - ((row * (row + 1u)) >> 1u));
}

fn gridIndex(place: vec2u) -> u32 {
  return ((place.x * (place.x + 1u)) >> 1u) + place.y;
}

fn weightsAt(place: vec2u) -> vec3u {
  return vec3u(PATCH_SIZE - place.x, place.x - place.y, place.y);
}

fn placeOf(weights: vec3u) -> vec2u {
  return vec2u(PATCH_SIZE - weights.x, weights.z);
}

// The vertex `steps` along an edge from the corner of the same number.
fn alongEdgeOf(size: u32, edge: u32, steps: u32) -> vec3u {
  let corners = vec3u(0u, 1u, 2u);
  let start = select(vec3u(0u), vec3u(size - steps), corners == vec3u(edge));
  return select(start, vec3u(steps), corners.zxy == vec3u(edge));
}

fn alongEdge(edge: u32, steps: u32) -> vec3u {
  return alongEdgeOf(PATCH_SIZE, edge, steps);
}

// A vertex's index among those of all patches.
fn vertexId(node: u32, weights: vec3u) -> u32 {
  return node * PATCH_POINTS + gridIndex(placeOf(weights));
}

// A child's weights, as shares of 1, in its parent.
fn weightsInParent(shares: vec3f, child: u32) -> vec3f {
  let corner = select(vec3f(0.0), vec3f(1.0), vec3u(0u, 1u, 2u) == vec3u(child));
  return 0.5 * select(shares + corner, 1.0 - shares, child == 3u);
}

fn threadIndex(id: vec3u, groups: vec3u) -> u32 {
  return id.y * groups.x * WORKGROUP_SIZE + id.x;
}
