// Shared by the passes that trace the clouds and lay them over the picture.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> quality: Quality;
@group(0) @binding(2) var depthTarget: DepthTarget;

// Cloud light is kept unexposed, so that it can be reused as the exposure changes, and scaled to suit half floats.
const LIGHT_SCALE = 512.0;

struct Traced {
  // The light, and the share of what lies behind that gets through.
  @location(0) light: vec4f,
  // The distances to the cloud and to the ground.
  @location(1) distances: vec2f,
}

// The pixel that a texel of the reduced picture is traced through in this frame.
fn tracedPixel(texel: vec2i) -> vec2i {
  return min(texel * i32(quality.stride) + vec2i(quality.offset), vec2i(frame.size) - 1);
}

// The distance to the ground for a depth, along a ray that reaches one metre ahead.
fn groundDistance(depth: f32, reach: vec3f) -> f32 {
  return select(FAR, NEAR_METERS * length(reach) / max(depth, 1e-30), depth > 0.0);
}

fn furthestDepth(pixel: vec2i) -> f32 {
  var depth = textureLoad(depthTarget, pixel, 0);
  for (var i = 1; i < SAMPLES; i++) {
    depth = min(depth, textureLoad(depthTarget, pixel, i));
  }
  return depth;
}
