// The weather lives on cubes and its vectors have three components, so no place is special, not even a pole.

// The direction of a texel's centre. Twin of `cubeDirection` in land.ts.
fn cubeDirection(texel: vec3u, side: u32) -> vec3f {
  let at = (2.0 * vec2f(texel.xy) + 1.0) / f32(side) - 1.0;
  let face = texel.z % 6u;
  let way = select(-1.0, 1.0, (face & 1u) == 0u);
  let onZ = vec3f(way * at.x, -at.y, way);
  let onY = vec3f(at.x, way, way * at.y);
  let onX = vec3f(way, -at.y, -way * at.x);
  return normalize(select(select(onZ, onY, face < 4u), onX, face < 2u));
}

fn bell(x: f32) -> f32 {
  return exp(-x * x);
}
