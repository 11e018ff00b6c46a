// Lays the rocks over the picture.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var rockTarget: ColorTarget;

@fragment
fn overlayRocks(@builtin(position) position: vec4f) -> @location(0) vec4f {
  var sum = vec4f(0.0);
  for (var i = 0; i < SAMPLES; i++) {
    sum += textureLoad(rockTarget, vec2i(position.xy), i);
  }
  return sum / SAMPLES;
}
