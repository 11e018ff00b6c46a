// One triangle over the whole target, with coordinates from −1 to 1, y upward.

struct Covered {
  @builtin(position) pixel: vec4f,
  @location(0) at: vec2f,
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Covered {
  let at = vec2f(vec2u(index % 2u, index / 2u)) * 4.0 - 1.0;
  return Covered(vec4f(at, 0.0, 1.0), at);
}

fn textureAt(at: vec2f) -> vec2f {
  return 0.5 + vec2f(0.5, -0.5) * at;
}

// The panorama is in longitude and latitude, with its rows crowded toward the galaxy's plane.
fn panoramaRay(at: vec2f) -> vec3f {
  let t = PANORAMA_KNEE * at.y / (1.0 + PANORAMA_KNEE - abs(at.y));
  return vec3f(sin(PI * at.x) * (1.0 - t * t), 2.0 * t, cos(PI * at.x) * (1.0 - t * t)) / (1.0 + t * t);
}

fn panoramaAt(ray: vec3f) -> vec2f {
  let t = ray.y / (1.0 + length(ray.xz));
  return vec2f(atan2(ray.x, ray.z + 1e-20) / PI, t * (1.0 + PANORAMA_KNEE) / (abs(t) + PANORAMA_KNEE));
}
