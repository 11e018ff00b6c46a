// The height of the mesh as it is drawn, under any point. A shader that uses this declares two read-only buffers:
// `wedges: array<Wedge>` and `drawnHeights: array<f32>`. Positions are relative to the camera.

// All three are positive within the node, and in proportion to the corners' shares in the point.
fn wedgeWeights(node: u32, position: vec3f) -> vec3f {
  let wedge = &wedges[node];
  return vec4f(position, 1.0) * mat3x4f((*wedge).side0, (*wedge).side1, (*wedge).side2);
}

// The leaf under a position. The search is short if `start` is a node near it; 0 will always do.
fn leafUnder(position: vec3f, start: u32) -> u32 {
  // Rounding must not leave a point on a border outside both nodes.
  let slack = 1e-6 * length(position);
  var node = start;
  for (var i = 0; i < LONGEST_CLIMB; i++) {
    if (all(wedgeWeights(node, position) >= vec3f(-slack * wedges[node].perMeter))) {
      break;
    }
    node = wedges[node].fallback;
  }
  for (var first = wedges[node].firstChild; first != 0u; first = wedges[node].firstChild) {
    // Each side of the middle child cuts off the corner child of the same number.
    let outside = wedgeWeights(first + 3u, position) < vec3f(0.0);
    node = first + select(select(select(3u, 2u, outside.z), 1u, outside.y), 0u, outside.x);
  }
  return node;
}

// Metres above the radius, in the leaf that `leafUnder` gave for the same position.
fn drawnHeight(position: vec3f, leaf: u32) -> f32 {
  let weights = max(wedgeWeights(leaf, position), vec3f(0.0));
  let shares = weights / max(weights.x + weights.y + weights.z, 1e-20);
  let row = clamp((1.0 - shares.x) * PATCH_SIZE, 0.0, PATCH_SIZE - 0.001);
  let at = vec2f(row, min(shares.z * PATCH_SIZE, row));
  let top = leaf * PATCH_POINTS + gridIndex(vec2u(at));
  let below = top + u32(row) + 1u;
  let t = fract(at);
  let first = drawnHeights[top];
  return first + (drawnHeights[select(top + 1u, below, t.y <= t.x)] - first) * abs(t.x - t.y)
    + (drawnHeights[below + 1u] - first) * min(t.x, t.y);
}

// The height above the radius of a position itself, for a camera `altitude` above it along the unit vector `zenith`.
fn altitudeOf(position: vec3f, zenith: vec3f, altitude: f32, radius: f32) -> f32 {
  let distance = radius + altitude;
  let gain = dot(position, 2.0 * distance * zenith + position);
  return altitude + gain / (length(distance * zenith + position) + distance);
}
