// The finished sky: the glow that was kept, and the stars over it.

@group(0) @binding(0) var<uniform> sight: Sight;
@group(0) @binding(1) var kept: texture_2d<f32>;
@group(0) @binding(2) var blending: sampler;
@group(0) @binding(3) var<storage> spots: array<Spot>;

@fragment
fn fromView(covered: Covered) -> @location(0) vec4f {
  return textureSampleLevel(kept, blending, textureAt(covered.at), 0.0);
}

@fragment
fn fromPanorama(covered: Covered) -> @location(0) vec4f {
  let at = textureAt(panoramaAt(normalize(sight.forward + covered.at.x * sight.right + covered.at.y * sight.up)));
  // The sampler wraps, which the rows must not.
  let margin = 0.5 / f32(textureDimensions(kept).y);
  return textureSampleLevel(kept, blending, vec2f(at.x, clamp(at.y, margin, 1.0 - margin)), 0.0);
}

struct Speck {
  @builtin(position) pixel: vec4f,
  // In widths of the core, and in radii of the glare.
  @location(0) offsets: vec4f,
  @location(1) @interpolate(flat) light: vec4f,
}

// One triangle round each star. Instances would be far slower on a software adapter.
@vertex
fn placeStar(@builtin(vertex_index) index: u32) -> Speck {
  var corners = array(vec2f(0.0, 2.0), vec2f(-1.7321, -1.0), vec2f(1.7321, -1.0));
  let corner = corners[index % 3u];
  let spot = spots[index / 3u];
  let at = spot.at + 2.0 * corner * spot.radius / sight.size;
  return Speck(vec4f(at, 0.0, 1.0), vec4f(corner * spot.radius / spot.core, corner), vec4f(spot.light, spot.glare));
}

@fragment
fn shadeStar(speck: Speck) -> @location(0) vec4f {
  let squared = dot(speck.offsets.xy, speck.offsets.xy);
  let window = saturate(1.0 - dot(speck.offsets.zw, speck.offsets.zw));
  let glare = speck.light.a * window * window / (1.0 + 0.3 * squared);
  return vec4f(speck.light.rgb * (exp(-0.5 * squared) * saturate(6.0 * window) + glare), 0.0);
}
