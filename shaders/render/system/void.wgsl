// Takes the place of the light pass when no body is near enough to have one.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var backdropTarget: texture_2d<f32>;
@group(0) @binding(2) var skyTarget: texture_2d<f32>;

@fragment
fn lightVoid(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(position.xy);
  let behind = textureLoad(backdropTarget, pixel, 0);
  let light = spaceAlong(normalize(rayThrough(position.xy)), pixel, behind, 1.0);
  return vec4f(select(behind.rgb, min(light, vec3f(BRIGHTEST)), frame.mode == MODE_SHADED), behind.a);
}
