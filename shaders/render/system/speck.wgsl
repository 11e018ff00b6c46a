// A body without a mesh: a smooth ball, and a point of light that stands in while the ball is under a pixel.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage, read> specks: array<Speck>;

// The point's standard deviation in pixels, which is enough that it does not twinkle as it moves.
const POINT_WIDTH = 0.62;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) speck: u32,
}

@vertex
fn coverSpeck(@builtin(vertex_index) index: u32, @builtin(instance_index) speck: u32) -> Varyings {
  let bounds = specks[speck].bounds;
  let pixel = select(bounds.xy, bounds.zw, vec2u(index & 1u, index >> 1u) == vec2u(1u));
  return Varyings(vec4f((2.0 * pixel / frame.size - 1.0) * vec2f(1.0, -1.0), 0.0, 1.0), speck);
}

@fragment
fn shadeSpeck(in: Varyings) -> @location(0) vec4f {
  let speck = specks[in.speck];
  let ray = normalize(rayThrough(in.position.xy));
  let ahead = dot(ray, speck.direction);
  let aside = ray - ahead * speck.direction;
  let miss = select(2.0, length(aside), ahead > 0.0);
  let pixels = speck.size / frame.pixelAngle;
  let covered = saturate((speck.size - miss) / frame.pixelAngle + 0.5) * smoothstep(0.3, 1.5, pixels);

  let across = aside / max(speck.size, miss);
  let normal = across - sqrt(saturate(1.0 - dot(across, across))) * ray;
  let ball = min(speck.light * mix(max(dot(normal, speck.sun), 0.0), 1.0, speck.glows), vec3f(BRIGHTEST));
  let spread = min(miss / (POINT_WIDTH * frame.pixelAngle), 10.0);
  let point = speck.point * exp(-0.5 * spread * spread) / (2.0 * PI * POINT_WIDTH * POINT_WIDTH);
  return vec4f(covered * ball + point, covered);
}
