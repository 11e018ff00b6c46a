@group(0) @binding(0) var finer: texture_2d<f32>;
@group(0) @binding(1) var blending: sampler;

@fragment
fn halve(covered: Covered) -> @location(0) vec4f {
  return textureSampleLevel(finer, blending, textureAt(covered.at), 0.0);
}
