// Ice cloud in the top of the layer. It is thin enough to need one sample each time a ray passes through it.

// The share of the layer's depth that cirrus fills.
const CIRRUS_SHARE = 0.1;
const THICKEST_CIRRUS = 0.9;
// Whole numbers, so that the noise still tiles. They draw it out into fibres.
const CIRRUS_STRETCH = vec3f(1.0, 3.0, 1.0);
// How much longer than the way straight through a slanting path may count.
const LONGEST_CIRRUS_PATH = 5.0;

// The optical depth straight through the cirrus at a place.
fn cirrusAt(place: vec3f, up: vec3f, footprint: f32) -> f32 {
  let weather = textureSampleLevel(weatherMap, cloudSampler, up, 0.0);
  let drift = driftAt(place, up);
  var amount = weather.z + 0.2 * min(weather.x + 1.0, 2.0);
  var warp = weather.z * vec3f(0.03, 0.11, -0.04);
  var weights = vec3f(0.1, 0.11, 0.1);
  var scale = 0;
  // Finer noise cannot make up for much, so clear sky ends the search early.
  while (scale < 3 && amount > -10.0 * weights.x) {
    let seen = resolved(2.0 * footprint, clouds.frequencies[scale]);
    let noise = stretchedBillows(drift, scale, warp, CIRRUS_STRETCH);
    // The creases between billows are the fibres.
    amount -= dot(noise.rgb, weights * seen);
    warp = vec3f(0.03, 0.1, 0.02) * noise.a + vec3f(0.0, 0.12, 0.0) * noise.r;
    weights *= 0.62;
    scale = select(3, scale + 1, seen.z > 0.0);
  }
  let thickness = max(amount, 0.0) * max(amount, 0.0);
  return THICKEST_CIRRUS * clouds.density * thickness / (1.0 + thickness);
}

// The stretches of a ray within the cirrus: on its way down, and on its way up again.
fn cirrusSpans(ray: vec3f, limit: f32) -> vec4f {
  let outer = crossSphere(ray, clouds.top);
  let inner = crossSphere(ray, mix(clouds.top, clouds.base, CIRRUS_SHARE));
  let lowest = -(frame.radius + frame.altitude) * dot(ray, frame.zenith);
  let turn = select(inner, vec2f(lowest), inner.x == FAR);
  return select(clamp(vec4f(outer.x, turn, outer.y), vec4f(0.0), vec4f(limit)), vec4f(0.0), outer.x == FAR);
}

fn cirrusVeil(ray: vec3f, span: vec2f) -> Veil {
  if (span.y <= span.x) {
    return CLEAR_VEIL;
  }
  let thickness = CIRRUS_SHARE * (clouds.top - clouds.base);
  let path = (span.y - span.x) / thickness;
  let counted = path * inverseSqrt(1.0 + path * path / (LONGEST_CIRRUS_PATH * LONGEST_CIRRUS_PATH));
  let distance = 0.5 * (span.x + span.y);
  let at = upAndHeight(ray * distance);
  let footprint = distance * frame.pixelAngle * sqrt(max(path, 1.0));
  let hidden = 1.0 - exp(-counted * cirrusAt(ray * distance, at.xyz, footprint));
  let sun = 0.4 * lobe(dot(ray, frame.sun), 0.7) + 0.1 + 0.13 * saturate(dot(at.xyz, frame.sun));
  return Veil(hidden * vec3f(sun, 1.0, 0.6), hidden * distance, hidden * at.w, 1.0 - hidden);
}
