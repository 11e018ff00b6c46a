// Maps the frame's light to the host's colour target, and hands over the depth of the ground and the sea.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var radianceTarget: texture_2d<f32>;
@group(0) @binding(2) var depthTarget: DepthTarget;
@group(0) @binding(3) var<uniform> host: Host;

// A film's response: straight through the middle tones, with a slight toe and a long shoulder. Seen through a
// veil of air the ground has no dark tones, so the toe deepens, as it does in any printed picture from orbit.
fn toneMap(light: vec3f) -> vec3f {
  let x = mix(1.25, 1.45, frame.veil) * light * (light + 0.02) / (light + mix(0.035, 0.13, frame.veil));
  return x / sqrt(1.0 + x * x);
}

fn encodeSrgb(linear: vec3f) -> vec3f {
  return select(1.055 * pow(max(linear, vec3f(1e-6)), vec3f(1.0 / 2.4)) - 0.055, 12.92 * linear, linear <= vec3f(0.0031308));
}

fn hostColor(pixel: vec2i) -> vec3f {
  let light = textureLoad(radianceTarget, pixel, 0).rgb;
  var color = light;
  if (frame.mode == MODE_SHADED) {
    if (host.toneMapped == 0u) {
      return light;
    }
    // Just under half a step of noise either way hides the bands that 8 bits leave in a smooth sky, and leaves black black.
    let dither = 0.49 * signedBytes(hashCell(vec3i(pixel, 0), 0u)).x / 255.0;
    color = saturate(encodeSrgb(toneMap(light)) + dither);
  }
  return select(color, decodeSrgb(color), TARGET_IS_LINEAR);
}

// The ground's depth in the middle of a pixel, where no sample lies. On an outline, that of the nearest sample.
fn middleDepth(pixel: vec2i) -> f32 {
  var sum = 0.0;
  var nearest = 0.0;
  var furthest = 1.0;
  for (var i = 0; i < SAMPLES; i++) {
    let depth = textureLoad(depthTarget, pixel, i);
    sum += depth;
    nearest = max(nearest, depth);
    furthest = min(furthest, depth);
  }
  return select(nearest, sum / f32(SAMPLES), nearest < 1.25 * furthest);
}

// The sea has no mesh, so the ground's depth knows nothing of it.
fn withSea(groundDepth: f32, place: vec2f) -> f32 {
  if (host.hasSea == 0u || frame.mode != MODE_SHADED) {
    return groundDepth;
  }
  let reach = rayThrough(place);
  let water = crossSphere(normalize(reach), 0.0);
  let distance = select(water.x, water.y, frame.altitude < 0.0);
  return max(groundDepth, select(0.0, NEAR_METERS * length(reach) / max(distance, NEAR_METERS), distance < FAR));
}

// What lies outside the host's planes is put on them, so that it is still drawn.
fn hostDepth(depth: f32) -> f32 {
  let nearOverDistance = depth * host.nearScale;
  if (DEPTH_IS_LOGARITHMIC) {
    return saturate(log2(max(nearOverDistance, 1e-37)) / log2(host.nearOverFar));
  }
  let span = select(1.0 - nearOverDistance, nearOverDistance - host.nearOverFar, DEPTH_IS_REVERSED);
  // The sky must equal a cleared target, and a division may be a few bits off.
  return select(saturate(span / (1.0 - host.nearOverFar)), select(1.0, 0.0, DEPTH_IS_REVERSED), nearOverDistance <= host.nearOverFar);
}

@fragment
fn present(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(position.xy);
  var alpha = 1.0;
  if (DEPTH_IN_ALPHA) {
    alpha = withSea(middleDepth(pixel), position.xy);
  }
  return vec4f(hostColor(pixel), alpha);
}

struct ColorAndDepth {
  @location(0) color: vec4f,
  @builtin(frag_depth) depth: f32,
}

@fragment
fn presentWithDepth(@builtin(position) position: vec4f) -> ColorAndDepth {
  let pixel = vec2i(position.xy);
  return ColorAndDepth(vec4f(hostColor(pixel), 1.0), hostDepth(withSea(middleDepth(pixel), position.xy)));
}

// Where WebGPU puts a pixel's four samples.
const SAMPLE_PLACES = array(vec2f(0.375, 0.125), vec2f(0.875, 0.375), vec2f(0.125, 0.625), vec2f(0.625, 0.875));

// For a host that has as many samples as the ground, so that the line where its objects enter the ground is smooth.
@fragment
fn presentEachSample(@builtin(position) position: vec4f, @builtin(sample_index) index: u32) -> ColorAndDepth {
  let pixel = vec2i(position.xy);
  let depth = withSea(textureLoad(depthTarget, pixel, i32(index)), vec2f(pixel) + SAMPLE_PLACES[index]);
  return ColorAndDepth(vec4f(hostColor(pixel), 1.0), hostDepth(depth));
}
