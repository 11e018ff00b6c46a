// Orbits, as smooth lines that the largest bodies in view hide.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage, read> strokes: array<Stroke>;
@group(0) @binding(2) var<uniform> hiders: Hiders;

const HALF_WIDTH = 1.1;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) color: vec3f,
  // Pixels from the line's middle, and one over the distance ahead.
  @location(1) place: vec2f,
}

@vertex
fn coverStroke(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Varyings {
  let stroke = strokes[instance];
  let end = select(stroke.start, stroke.end, index >= 2u);
  let along = stroke.end.xy - stroke.start.xy;
  let side = (2.0 * f32(index & 1u) - 1.0) * HALF_WIDTH;
  let pixel = end.xy + side * vec2f(-along.y, along.x) / max(length(along), 1e-6);
  let position = vec4f((2.0 * pixel / frame.size - 1.0) * vec2f(1.0, -1.0), 0.0, 1.0);
  return Varyings(position, stroke.color * end.w, vec2f(side, end.z));
}

@fragment
fn shadeStroke(in: Varyings) -> @location(0) vec4f {
  let reach = rayThrough(in.position.xy);
  let ray = normalize(reach);
  var shown = saturate(1.0 - abs(in.place.x) / HALF_WIDTH);
  for (var i = 0; i < 4; i++) {
    let hider = hiders.directions[i];
    let isBehind = in.place.y / length(reach) < hiders.nearness[i];
    shown *= select(1.0, 0.0, isBehind && dot(ray, hider.xyz) > 0.0 && length(cross(ray, hider.xyz)) < hider.w);
  }
  return vec4f(in.color * shown, 0.0);
}
