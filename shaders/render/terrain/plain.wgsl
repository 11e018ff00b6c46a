// What a terrain stands on: the bare globe, in one quiet colour, out to the horizon.

@group(0) @binding(0) var<uniform> frame: Frame;

struct Plain {
  @location(0) material: vec4f,
  @location(1) shape: vec4f,
  @builtin(frag_depth) depth: f32,
}

const PLAIN_COLOR = vec3f(0.17, 0.16, 0.125);

@fragment
fn shadePlain(@builtin(position) position: vec4f) -> Plain {
  let reach = rayThrough(position.xy);
  let ray = normalize(reach);
  let height = land.floor - land.datum;
  let distance = crossSphere(ray, height).x;
  if (distance == FAR || distance <= 0.0) {
    discard;
  }
  let up = upAndHeight(ray * distance).xyz;
  return Plain(vec4f(sqrt(PLAIN_COLOR), 0.0), vec4f(up, height), saturate(NEAR_METERS * length(reach) / distance));
}
