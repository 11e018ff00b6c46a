// Blurs one texture into another of any size, with four filtered samples.

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var filtered: sampler;

// In texels of the source.
override SPREAD: f32;
override WEIGHT: f32;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
}

@vertex
fn coverTarget(@builtin(vertex_index) index: u32) -> Corner {
  let uv = 2.0 * vec2f(f32(index & 1u), f32(index >> 1u));
  return Corner(vec4f(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0.0, 1.0), uv);
}

@fragment
fn blur(in: Corner) -> @location(0) vec4f {
  let reach = SPREAD / vec2f(textureDimensions(source));
  var sum = vec3f(0.0);
  for (var i = 0; i < 4; i++) {
    sum += textureSampleLevel(source, filtered, in.uv + reach * vec2f(vec2i(i & 1, i >> 1) * 2 - 1), 0.0).rgb;
  }
  return vec4f(0.25 * WEIGHT * sum, 0.0);
}
