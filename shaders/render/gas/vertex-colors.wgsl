// Draws each vertex of a mesh as one texel, in the colour that a giant's bands have there.

struct Spot {
  @builtin(position) position: vec4f,
  // The direction from the centre, and the radians to the next vertex.
  @location(0) @interpolate(flat) place: vec4f,
}

@vertex
fn toTexel(@builtin(vertex_index) index: u32, @location(0) place: vec4f) -> Spot {
  let share = (vec2f(f32(index % COLUMNS), f32(index / COLUMNS)) + 0.5) / vec2f(COLUMNS, ROWS);
  return Spot(vec4f(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y, 0.0, 1.0), place);
}

@fragment
fn paint(spot: Spot) -> @location(0) vec4f {
  return vec4f(sqrt(bandColor(spot.place.xyz, spot.place.w)), 1.0);
}
