// Walks a ray through the cloud layer, in long steps where cloud is far off and short ones near and within it.

// A ray ends when this little gets through, which then counts as none, or the sun would shine through any cloud.
const OPAQUE = 0.02;
// No step is taken again once so few are left.
const RESERVED_STEPS = 12.0;
// How fast the depth under a cloud's top can change along a ray, among billows.
const STEEPEST_SIDE = 2.9;
// The furthest that a base hangs under its neighbourhood.
const DEEPEST_SAG = 70.0;

struct Veil {
  // Sums weighted by how much of the view each place hides.
  shares: vec3f,
  distance: f32,
  height: f32,
  transmittance: f32,
}

const CLEAR_VEIL = Veil(vec3f(0.0), 0.0, 0.0, 1.0);

// The stretch of a ray that is within the layer and short of `limit`.
fn layerSpan(ray: vec3f, limit: f32) -> vec2f {
  let outer = crossSphere(ray, clouds.top);
  let inner = crossSphere(ray, clouds.base);
  if (frame.altitude < clouds.base) {
    return vec2f(inner.y, min(outer.y, limit));
  }
  return vec2f(max(outer.x, 0.0), min(select(outer.y, inner.x, limit < inner.y), limit));
}

// A step that is unlikely to pass right through a cloud.
fn strideFrom(depths: Depths, climb: f32, seen: Resolution, footprint: f32) -> f32 {
  let steepness = max(abs(climb), 0.04);
  let shortest = clamp(3.0 * footprint, depths.edge, depths.edge / steepness);
  // Among the billows a cloud's side may be near. Well over them, only a descent or a gentle slope ends the clear air.
  let amongBillows = -depths.under / mix(1.0, STEEPEST_SIDE, distinctness(seen));
  let overBillows = (-depths.under - 1.3 * PUFF_REACH * RISE * clouds.size) / max(0.5 - climb, 0.25);
  let toTop = max(amongBillows, overBillows);
  let toFloor = (-depths.over - DEEPEST_SAG * clouds.size) / max(climb + 0.05, 0.1);
  return quality.strideScale * max(shortest, max(toTop, toFloor));
}

// A long step that lands deep in a cloud says little of where its edge is, so it is taken again, this much shorter.
fn overshoot(first: Depths, last: Depths, inCloud: vec2f, stride: f32) -> f32 {
  let isDeep = first.under < 0.0 && last.under > 2.5 * last.edge && inCloud.x > 0.0 && inCloud.y > inCloud.x;
  return select(0.0, 0.8 * stride * (1.0 - inCloud.x), isDeep && stride > 2.0 * last.edge);
}

fn march(ray: vec3f, span: vec2f) -> Veil {
  let phases = dropletPhases(dot(ray, frame.sun));
  var veil = CLEAR_VEIL;
  var distance = span.x;
  var stride = 0.0;
  var previous = Depths(-1.0, -1.0, 1.0);
  var stepsLeft = select(0.0, quality.steps, span.x < span.y);
  while (stepsLeft > 0.0) {
    var column: Column;
    var seen: Resolution;
    var found: vec3f;
    var entered: Depths;
    var depth = 0.0;
    var litDistance = 0.0;
    // Searching has a loop of its own, so that neighbouring pixels come to the costly lighting together.
    while (stepsLeft > 0.0 && depth < 1e-3) {
      let place = ray * distance;
      let at = upAndHeight(place);
      let drift = driftAt(place, at.xyz);
      seen = resolutionFor(distance * frame.pixelAngle);
      column = columnAt(drift, at.xyz, seen);
      let depths = depthsAt(drift, at.w, column, seen, true);
      found = cloudBetween(previous, depths);
      let back = overshoot(previous, depths, found.xy, stride);
      if (back > depths.edge && stepsLeft > RESERVED_STEPS) {
        distance -= back;
        stride -= back;
        stepsLeft -= 1.0;
        continue;
      }
      // Clouds too small to see are wider than tall, so a slanting ray meets fewer than an even haze would have it.
      let climb = dot(ray, at.xyz);
      let slant = mix(sqrt(0.1 + 0.9 * climb * climb), 1.0, distinctness(seen));
      depth = found.z * stride * slant * nearThinning(distance);
      // The light that is seen comes from nearer the front, the denser the step.
      let share = mix(found.x, found.y, 0.6 * inverseSqrt(1.0 + depth));
      litDistance = distance - (1.0 - share) * stride;
      entered = Depths(mix(previous.under, depths.under, share), mix(previous.over, depths.over, share), depths.edge);
      previous = depths;

      let rest = span.y - distance;
      stepsLeft = select(0.0, stepsLeft - 1.0, rest > 1e-6 * span.y);
      // Steps lengthen as they run out, so that the ray always gets to its end.
      let hurried = 10.0 * rest / max(stepsLeft * stepsLeft * stepsLeft, 1.0);
      stride = min(max(strideFrom(depths, climb, seen, distance * frame.pixelAngle), hurried), rest);
      distance += stride;
    }
    if (depth >= 1e-3) {
      let hidden = veil.transmittance * (1.0 - exp(-depth));
      veil.shares += hidden * lightShares(ray * litDistance, entered, column, seen, litDistance * frame.pixelAngle, phases);
      veil.distance += hidden * litDistance;
      veil.height += hidden * (column.floor + entered.over);
      veil.transmittance -= hidden;
      stepsLeft = select(stepsLeft, 0.0, veil.transmittance < OPAQUE);
    }
  }
  return veil;
}
