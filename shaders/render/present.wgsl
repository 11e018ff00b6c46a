// Maps the frame's light to the host's colour target, and hands over the ground's depth.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var radianceTarget: texture_2d<f32>;
@group(0) @binding(2) var depthTarget: DepthTarget;

// A film's response: straight through the middle tones, with a slight toe and a long shoulder. Seen through a
// veil of air the ground has no dark tones, so the toe deepens, as it does in any printed picture from orbit.
fn toneMap(light: vec3f) -> vec3f {
  let x = mix(1.25, 1.45, frame.veil) * light * (light + 0.02) / (light + mix(0.035, 0.13, frame.veil));
  return x / sqrt(1.0 + x * x);
}

fn encodeSrgb(linear: vec3f) -> vec3f {
  return select(1.055 * pow(max(linear, vec3f(1e-6)), vec3f(1.0 / 2.4)) - 0.055, 12.92 * linear, linear <= vec3f(0.0031308));
}

fn displayColor(pixel: vec2i) -> vec4f {
  var color = textureLoad(radianceTarget, pixel, 0).rgb;
  if (frame.mode == MODE_SHADED) {
    // Just under half a step of noise either way hides the bands that 8 bits leave in a smooth sky, and leaves black black.
    let dither = 0.49 * signedBytes(hashCell(vec3i(pixel, 0), 0u)).x / 255.0;
    color = saturate(encodeSrgb(toneMap(color)) + dither);
  }
  return vec4f(select(color, decodeSrgb(color), TARGET_IS_LINEAR), 1.0);
}

@fragment
fn present(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return displayColor(vec2i(position.xy));
}

struct ColorAndDepth {
  @location(0) color: vec4f,
  @builtin(frag_depth) depth: f32,
}

@fragment
fn presentWithDepth(@builtin(position) position: vec4f) -> ColorAndDepth {
  return ColorAndDepth(displayColor(vec2i(position.xy)), textureLoad(depthTarget, vec2i(position.xy), 0));
}
