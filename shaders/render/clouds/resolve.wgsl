// Builds the full picture of the clouds from this frame's rays and the last frame's picture, and lays it over the light.

@group(0) @binding(3) var tracedLight: texture_2d<f32>;
@group(0) @binding(4) var tracedDistances: texture_2d<f32>;
@group(0) @binding(5) var history: texture_2d<f32>;
@group(0) @binding(6) var historySampler: sampler;

// The most that a moving picture takes from this frame's rays where none passed through the pixel itself.
const REFRESH = 0.12;
// Rays whose ends differ by more than this share of their length see different things.
const SAME_DEPTH = 0.2;
// A picture that slides this many pixels in a frame is in full doubt.
const DOUBTFUL_SLIDE = 4.0;

struct Neighbours {
  mean: vec4f,
  least: vec4f,
  most: vec4f,
  cloudDistance: f32,
  nearestGround: f32,
}

struct Resolved {
  @location(0) history: vec4f,
  @location(1) overlay: vec4f,
}

// The four nearest rays, favouring those that meet the ground where this pixel does, or only behind the cloud.
fn neighboursOf(pixel: vec2i, ground: f32) -> Neighbours {
  let at = (vec2f(pixel) - quality.offset) / quality.stride;
  let last = ceil(frame.size / quality.stride) - 1.0;
  var out = Neighbours(vec4f(0.0), vec4f(1e5), vec4f(0.0), 0.0, ground);
  var total = 0.0;
  var nearness = vec2f(0.0);
  for (var i = 0; i < 4; i++) {
    let side = vec2f(vec2i(i & 1, i >> 1));
    let texel = vec2i(clamp(floor(at) + side, vec2f(0.0), last));
    let light = textureLoad(tracedLight, texel, 0);
    let distances = textureLoad(tracedDistances, texel, 0).xy;
    let ends = min(vec2f(ground, distances.y), vec2f(2.0 * distances.x));
    let apart = abs(ends.x - ends.y) / max(max(ends.x, ends.y), 1e-6);
    let near = 1.001 - abs(fract(at) - side);
    let weight = near.x * near.y / (1e-3 + apart * apart * apart * apart * 100.0);
    out.mean += weight * light;
    total += weight;
    nearness += weight * (1.001 - light.a) * vec2f(1.0 / max(distances.x, 1e-3), 1.0);
    out.nearestGround = min(out.nearestGround, distances.y);
    if (apart < SAME_DEPTH) {
      out.least = min(out.least, light);
      out.most = max(out.most, light);
    }
  }
  out.mean /= total;
  out.least = min(out.least, out.mean);
  out.most = max(out.most, out.mean);
  out.cloudDistance = nearness.y / max(nearness.x, 1e-30);
  return out;
}

fn reuse(position: vec2f, ray: vec3f, around: Neighbours) -> vec4f {
  let before = ray + quality.moved / around.cloudDistance;
  let ahead = dot(before, quality.lastForward);
  let at = 0.5 + 0.5 * vec2f(dot(before, quality.lastRight), -dot(before, quality.lastUp)) / max(ahead, 1e-6);
  if (ahead <= 0.0 || any(at != saturate(at))) {
    return around.mean;
  }
  // The more things have moved, in pixels, the less an old value may differ from the new ones round it.
  let parallax = (length(quality.moved) / around.nearestGround + quality.drifted / around.cloudDistance) / frame.pixelAngle;
  let doubt = saturate(quality.doubt + parallax + length(at * frame.size - position) / DOUBTFUL_SLIDE);
  let old = textureSampleLevel(history, historySampler, at, 0.0);
  return mix(old, mix(clamp(old, around.least, around.most), around.mean, REFRESH), doubt);
}

@fragment
fn resolve(@builtin(position) position: vec4f) -> Resolved {
  let pixel = vec2i(position.xy);
  let reach = rayThrough(position.xy);
  let ground = groundDistance(furthestDepth(pixel), reach);
  let around = neighboursOf(pixel, ground);
  let texel = vec2i(position.xy / quality.stride);
  var light = around.mean;
  if (all(tracedPixel(texel) == pixel)) {
    light = textureLoad(tracedLight, texel, 0);
  } else if (quality.history == HISTORY_STILL) {
    light = textureLoad(history, pixel, 0);
  } else if (quality.history == HISTORY_MOVED) {
    light = reuse(position.xy, normalize(reach), around);
  }
  // On an outline, the cloud covers only the samples that lie behind it. A giant has no ground to see.
  var covered = 0.0;
  for (var i = 0; i < SAMPLES; i++) {
    let behind = HAS_GAS || groundDistance(textureLoad(depthTarget, pixel, i), reach) >= min(around.cloudDistance, 0.9 * ground);
    covered += f32(behind) / SAMPLES;
  }
  let exposed = min(light.rgb * frame.exposure * frame.sunColor / LIGHT_SCALE, vec3f(BRIGHTEST));
  return Resolved(light, covered * vec4f(exposed, 1.0 - light.a));
}
