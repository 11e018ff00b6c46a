// Walks a ray through the cloud layer, in long steps where cloud is far off and short ones near and within it.

// A ray ends when this little gets through, which then counts as none, or the sun would shine through any cloud.
const OPAQUE = 0.02;
// Cloud within this distance is thinned, so that flying in and out is gradual.
const NEAR_MIST = 400.0;

struct Veil {
  // Sums weighted by how much of the view each place hides.
  shares: vec3f,
  distance: f32,
  height: f32,
  transmittance: f32,
}

struct Traced {
  // The light, and the share of what lies behind that gets through.
  @location(0) light: vec4f,
  // The distances to the cloud and to the ground.
  @location(1) distances: vec2f,
}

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
fn strideFrom(depths: Depths, climb: f32, blur: f32, footprint: f32) -> f32 {
  let steepness = max(abs(climb), 0.04);
  let shortest = clamp(3.0 * footprint, depths.edge, depths.edge / steepness);
  let toTop = -depths.under / (1.0 + 0.6 * saturate(1.0 - blur / (300.0 * clouds.size)));
  let toFloor = -0.8 * depths.over / max(climb + 0.05, 0.1);
  return quality.strideScale * max(shortest, max(toTop, toFloor));
}

fn march(ray: vec3f, span: vec2f) -> Veil {
  let phases = dropletPhases(dot(ray, frame.sun));
  var veil = Veil(vec3f(0.0), 0.0, 0.0, 1.0);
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
      depth = found.z * stride * mix(0.12, 1.0, saturate(distance / (NEAR_MIST * clouds.size)));
      // The light that is seen comes from nearer the front, the denser the step.
      let share = mix(found.x, found.y, 0.6 * inverseSqrt(1.0 + depth));
      litDistance = distance - (1.0 - share) * stride;
      entered = Depths(mix(previous.under, depths.under, share), mix(previous.over, depths.over, share), depths.edge);
      previous = depths;

      let rest = span.y - distance;
      stepsLeft = select(0.0, stepsLeft - 1.0, rest > 1e-6 * span.y);
      // Steps lengthen as they run out, so that the ray always gets to its end.
      let hurried = 2.0 * rest / max(stepsLeft * stepsLeft, 1.0);
      stride = min(max(strideFrom(depths, dot(ray, at.xyz), seen.blur, distance * frame.pixelAngle), hurried), rest);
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

// The air between the camera and a cloud.
fn airBefore(ray: vec3f, distance: f32) -> Scattering {
  if (!HAS_AIR) {
    return Scattering(vec3f(0.0), vec3f(1.0), vec3f(0.0));
  }
  let crossing = crossSphere(ray, air.top);
  let start = clamp(crossing.x, 0.0, distance);
  let span = max(min(distance, crossing.y) - start, 0.0);
  let steps = min(1.0 + 1.5 * sqrt(span / air.rayleighHeight), 14.0);
  let position = frame.zenith * (frame.radius + frame.altitude) + ray * start;
  return scatter(position, ray, span, frame.sun, phasesFor(dot(ray, frame.sun)), steps);
}

@fragment
fn trace(@builtin(position) position: vec4f) -> Traced {
  let pixel = tracedPixel(vec2i(position.xy));
  let reach = rayThrough(vec2f(pixel) + 0.5);
  let ray = normalize(reach);
  let ground = groundDistance(furthestDepth(pixel), reach);
  let limit = min(ground, select(FAR, crossSphere(ray, 0.0).x, HAS_SEA));
  let span = layerSpan(ray, limit);
  let veil = march(ray, span);

  let hidden = 1.0 - veil.transmittance;
  let opacity = min(hidden / (1.0 - OPAQUE), 1.0);
  let isClear = hidden < 1e-4;
  let perHidden = 1.0 / max(hidden, 1e-4);
  let distance = veil.distance * perHidden;
  let path = airBefore(ray, distance);
  let radiance = cloudRadiance(veil.shares * perHidden, vec4f(upAndHeight(ray * distance).xyz, veil.height * perHidden));
  // The picture behind already has all of its air, so the air in front is put back only where the cloud hides it.
  let light = min(LIGHT_SCALE * opacity * (radiance * path.transmittance + path.light), vec3f(30000.0));
  return Traced(vec4f(light, 1.0 - opacity), vec2f(select(distance, min(span.y, limit), isClear), ground));
}
