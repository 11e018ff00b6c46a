// The weather lives on cubes and its vectors have three components, so no place is special, not even a pole.
// Compute shaders read cubes as arrays of faces, because the software adapter filters across a cube's edges only when
// it draws. Those that they filter are *hemmed*: their outer texels lie on the edges, where two faces repeat them.

// The direction of a place on a face, from −1 to 1 each way. Twin of `cubeDirection` in land.ts.
fn cubeDirection(face: u32, at: vec2f) -> vec3f {
  let way = select(-1.0, 1.0, (face & 1u) == 0u);
  let onZ = vec3f(way * at.x, -at.y, way);
  let onY = vec3f(at.x, way, way * at.y);
  let onX = vec3f(way, -at.y, -way * at.x);
  return normalize(select(select(onZ, onY, face < 4u), onX, face < 2u));
}

fn texelDirection(texel: vec3u, side: u32) -> vec3f {
  return cubeDirection(texel.z, (2.0 * vec2f(texel.xy) + 1.0) / f32(side) - 1.0);
}

fn hemmedDirection(texel: vec3u, side: u32) -> vec3f {
  return cubeDirection(texel.z % 6u, 2.0 * vec2f(texel.xy) / f32(side - 1u) - 1.0);
}

// The inverse of `cubeDirection`: a place from 0 to 1 each way, and its face.
fn cubePlace(direction: vec3f) -> vec3f {
  let size = abs(direction);
  let way = sign(direction);
  let onX = vec3f(-way.x * direction.z, -direction.y, 0.5 - 0.5 * way.x);
  let onY = vec3f(direction.x, way.y * direction.z, 2.5 - 0.5 * way.y);
  let onZ = vec3f(way.z * direction.x, -direction.y, 4.5 - 0.5 * way.z);
  let major = max(size.x, max(size.y, size.z));
  let place = select(select(onZ, onY, size.y == major), onX, size.x == major);
  return vec3f(0.5 + 0.5 * place.xy / major, place.z);
}

fn readHemmed(cubes: texture_2d_array<f32>, filtering: sampler, side: f32, cube: i32, place: vec3f) -> vec4f {
  return textureSampleLevel(cubes, filtering, (place.xy * (side - 1.0) + 0.5) / side, 6 * cube + i32(place.z), 0.0);
}

fn bell(x: f32) -> f32 {
  return exp(-x * x);
}
