struct Scene {
  clipFromLocal: mat4x4f,
  sun: vec4f,
  // Where each post meets the ground.
  feet: array<vec4f, 16>,
}

@group(0) @binding(0) var<uniform> scene: Scene;

struct Vertex {
  @builtin(position) clip: vec4f,
  @location(0) normal: vec3f,
  @location(1) height: f32,
}

// A strip round a cylinder, from under the ground to 2.5 m above the sea.
@vertex
fn post(@builtin(vertex_index) index: u32, @builtin(instance_index) post: u32) -> Vertex {
  let angle = f32(index / 2u) * radians(360.0 / 16.0);
  let normal = vec3f(cos(angle), 0.0, sin(angle));
  var point = scene.feet[post].xyz + 0.16 * normal;
  point.y = select(point.y - 1.0, 2.5, index % 2u == 1u);
  return Vertex(scene.clipFromLocal * vec4f(point, 1.0), normal, point.y);
}

@fragment
fn stripes(vertex: Vertex) -> @location(0) vec4f {
  let paint = select(vec3f(0.8), vec3f(0.7, 0.03, 0.02), fract(vertex.height) < 0.5);
  let light = vec3f(0.16, 0.18, 0.22) + 0.8 * max(dot(normalize(vertex.normal), scene.sun.xyz), 0.0);
  return vec4f(pow(paint * light, vec3f(1.0 / 2.2)), 1.0);
}
