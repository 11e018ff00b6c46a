// Finds how much of the sun each place sees, by walking the drawn ground toward it. A shadow map would need a texel
// for every metre of a mountain's height to place its shadow at sunset; this needs no map at all.
// It runs for one pixel in four, and gives that pixel's depth too, so that shadows are not spread across outlines.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage, read> wedges: array<Wedge>;
@group(0) @binding(2) var<storage, read> drawnHeights: array<f32>;
@group(0) @binding(3) var depthTarget: DepthTarget;
@group(0) @binding(4) var objectShadow: texture_2d<f32>;

// Radians from full light to half. The sun's own radius is a third of it; the rest hides the mesh's facets.
const PENUMBRA = 0.014;
// The walk starts about a triangle away. Anything nearer is left to the normal.
const FIRST_STEP_PIXELS = 5.0;
// Ground must stand this many pixels above the ray to count, since facets differ so much from the shaded surface.
const BIAS_PIXELS = 0.4;
const MAX_STEPS = 48;

struct Walk {
  start: vec3f,
  toward: vec3f,
  height: f32,
  bias: f32,
  leaf: u32,
}

// The tangent of the angle at which the ground `meters` toward the sun stands above the level.
fn skyline(walk: ptr<function, Walk>, meters: f32) -> f32 {
  let position = (*walk).start + meters * (*walk).toward;
  (*walk).leaf = leafUnder(position, (*walk).leaf);
  let height = drawnHeight(position, (*walk).leaf);
  let angle = meters / (frame.radius + (*walk).height);
  let curvature = meters * angle / (1.0 + sqrt(1.0 + angle * angle));
  return (height - (*walk).height - (*walk).bias - curvature) / ((frame.radius + height) * angle);
}

fn sunShare(position: vec3f, pixelMeters: f32) -> f32 {
  let up = normalize(frame.zenith + position / (frame.radius + frame.altitude));
  let sunSine = dot(up, frame.sun);
  let level = frame.sun - sunSine * up;
  let sunCosine = max(length(level), 1e-3);
  let sunTangent = sunSine / sunCosine;
  let penumbra = PENUMBRA / (sunCosine * sunCosine);

  let leaf = leafUnder(position, 0u);
  let floor = drawnHeight(position, leaf);
  // A place within a pixel of the ground is on it. Others are on the sea, or on something that stands there.
  let height = max(floor, altitudeOf(position, frame.zenith, frame.altitude, frame.radius) - pixelMeters);
  var walk = Walk(position, level / sunCosine, height, BIAS_PIXELS * pixelMeters, leaf);
  // Where the ray has risen above the highest ground.
  let radius = frame.radius + height;
  let reach = min(radius * (sqrt(sunTangent * sunTangent + 2.0 * max(frame.highestGround - height, 0.0) / radius) - sunTangent), 2.0 * radius);

  var highest = -1e3;
  var peakAt = 0.0;
  var meters = FIRST_STEP_PIXELS * pixelMeters;
  for (var i = 0; i < MAX_STEPS && meters < reach && highest < sunTangent + penumbra; i++) {
    let tangent = skyline(&walk, meters);
    // Only ground that is about to block the sun needs short steps.
    let stride = clamp(1.6 * (sunTangent - tangent), 0.35, 1.5);
    if (tangent > highest) {
      highest = tangent;
      peakAt = meters;
    }
    meters *= 1.0 + stride;
  }
  // The steps pass over crests, which would leave scallops along a shadow's edge. So close in on the highest.
  var span = 0.18 * peakAt;
  var center = peakAt;
  for (var i = 0; i < 8 && abs(highest - sunTangent + 0.1) < 0.1 + penumbra; i++) {
    let isNearSide = (i & 1) == 0;
    meters = center + select(span, -span, isNearSide);
    let tangent = skyline(&walk, meters);
    if (tangent > highest) {
      highest = tangent;
      peakAt = meters;
    }
    if (!isNearSide) {
      center = peakAt;
      span *= 0.45;
    }
  }
  return smoothstep(-penumbra, penumbra, sunTangent - highest);
}

@fragment
fn shadow(@builtin(position) position: vec4f) -> @location(0) vec2f {
  let pixel = min(2 * vec2i(position.xy), vec2i(frame.size) - 1);
  let depth = textureLoad(depthTarget, pixel, 0);
  if (depth == 0.0) {
    return vec2f(1.0, 0.0);
  }
  let reach = rayThrough(vec2f(pixel) + 0.5);
  let ray = normalize(reach);
  var distance = NEAR_METERS * length(reach) / depth;
  if (HAS_SEA && frame.altitude > 0.0) {
    distance = min(distance, crossSphere(ray, 0.0).x);
  }
  // Leaves let some light through, and more comes off the sunlit ones around.
  let pastObjects = 1.0 - select(1.0, 0.86, HAS_AIR) * textureLoad(objectShadow, vec2i(position.xy), 0).r;
  return vec2f(pastObjects * sunShare(ray * distance, distance * frame.pixelAngle), depth);
}
