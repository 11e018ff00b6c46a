// A giant's cloud decks, one under another in a fog that thickens downward. Lengths are shares of `gas.top`, and
// places are metres from the camera.

@group(2) @binding(1) var gasSampler: sampler;
@group(2) @binding(2) var billows: texture_3d<f32>;

// The middle of the highest deck, the step to the next, and half a deck's mean thickness.
const HIGHEST_DECK = 0.78;
const DECK_SPACING = 0.27;
const DECK_HALF = 0.034;
// What each octave of each scale adds to that, as a standard deviation.
const MASSES = vec3f(0.034, 0.026, 0.017);
const TOWERS = vec3f(0.012, 0.0075, 0.004);
const CURLS = vec3f(0.0019, 0.001, 0.0005);
const SHARPEST_EDGE = 0.0015;
// Extinction in a cloud's heart, and of the fog at the top, with the depth over which that grows by e.
const CLOUD_EXTINCTION = 260.0;
const FOG_EXTINCTION = 0.1;
const FOG_SCALE = 0.19;
// How fast red, green and blue daylight fade with depth.
const GLOOM = vec3f(3.6, 4.1, 4.9);
// Cloud within this distance of the camera is thinned and evenly lit, so that flying in and out is gradual.
const NEAR_MIST = 0.22;

fn heightOf(place: vec3f) -> f32 {
  return upAndHeight(place).w / gas.top;
}

// The weights of the noise that flows east and of that which flows west. Bands are so wide that one pair serves a ray.
var<private> flows: vec2f;

fn tileAt(place: vec3f, scale: i32, warp: vec3f) -> vec4f {
  var noise = vec4f(0.0);
  if (flows.x > 0.0) {
    let at = gas.eastTiles[scale].xyz + withFlow(place, 1.0) * gas.eastTiles[scale].w + warp;
    noise = flows.x * (textureSampleLevel(billows, gasSampler, at, 0.0) - 0.5);
  }
  if (flows.y > 0.0) {
    let at = gas.westTiles[scale].xyz + withFlow(place, -1.0) * gas.westTiles[scale].w + warp;
    noise += flows.y * (textureSampleLevel(billows, gasSampler, at, 0.0) - 0.5);
  }
  return BILLOW_SPREAD * noise;
}

fn seenOf(scale: i32, footprint: f32) -> vec3f {
  return saturate(1.5 - 2.5 * footprint * gas.eastTiles[scale].w * BILLOW_CELLS);
}

// How far a place is inside a cloud; negative outside.
fn insideCloud(place: vec3f, height: f32, footprint: f32) -> f32 {
  let above = height - HIGHEST_DECK + DECK_SPACING * max(round((HIGHEST_DECK - height) / DECK_SPACING), 0.0);
  var inside = DECK_HALF - abs(above);
  let masses = seenOf(1, 2.0 * footprint);
  if (masses.x > 0.0) {
    // Each scale is carried round by the smooth noise of the one before, which draws it out into swirls.
    let bend = tileAt(place, 0, vec3f(0.0));
    let mass = tileAt(place, 1, 0.1 * bend.a * vec3f(1.0, -0.6, 0.7) + 0.02 * bend.rgb);
    inside += dot(mass.rgb, masses * MASSES);
    let towers = seenOf(2, footprint);
    if (towers.x > 0.0 && abs(inside) < 0.06) {
      let tower = tileAt(place, 2, 0.3 * mass.a * vec3f(-0.7, 0.5, 1.0) + 0.03 * mass.rgb);
      let curl = tileAt(place, 3, 0.2 * tower.a * vec3f(0.6, 1.0, -0.7));
      inside += (dot(tower.rgb, towers * TOWERS) + dot(curl.rgb, seenOf(3, footprint) * CURLS)) * saturate(3.0 - 50.0 * abs(inside));
    }
  }
  // Nothing may touch the top, where rays begin.
  return min(inside, 0.98 - height);
}

fn gloomAt(height: f32) -> vec3f {
  let depth = max(HIGHEST_DECK + 0.04 - height, 0.0);
  return exp(-GLOOM * depth * depth / (depth + 0.15));
}

// How bright a place in a cloud is beside level, open cloud. It darkens with the cloud that lies toward the sun.
fn cloudRelief(place: vec3f, height: f32, inside: f32, footprint: f32, sunCosine: f32) -> f32 {
  var shade = 0.0;
  var reach = max(0.012, 1.5 * footprint / gas.top);
  for (var i = 2.0; i < quality.sunSteps; i += 1.0) {
    let ahead = place + frame.sun * (reach * gas.top);
    // Between the decks the slant of the sun matters little, since its light comes diffused from above.
    let rise = reach * max(sunCosine, 0.12);
    shade += saturate(0.45 + 0.9 * (insideCloud(ahead, height + rise, footprint) - inside + rise * 0.4) / reach);
    reach *= 3.5;
  }
  let openness = 1.0 - shade / (quality.sunSteps - 2.0);
  // From afar, hills and hollows average out.
  return mix(0.85, 0.2 + 1.25 * openness * openness + 0.25 * openness, 0.4 * seenOf(1, 2.0 * footprint).x + 0.6 * seenOf(2, footprint).x);
}

@fragment
fn trace(@builtin(position) position: vec4f) -> Traced {
  let reach = rayThrough(vec2f(tracedPixel(vec2i(position.xy))) + 0.5);
  let ray = normalize(reach);
  let crossing = crossSphere(ray, gas.top);
  if (crossing.y == FAR) {
    return Traced(vec4f(0.0, 0.0, 0.0, 1.0), vec2f(FAR));
  }
  let start = max(crossing.x, 0.0);
  let span = (crossing.y - start) / gas.top;
  let entry = positionAlong(ray, start) / frame.radius;
  let sunCosine = dot(entry, frame.sun);
  flows = flowsAt(zonality(entry.y));

  var lit = vec3f(0.0);
  var kept = 1.0;
  var meanDistance = 0.0;
  var glow = vec3f(0.0);
  var along = 0.0;
  var stride = 0.0;
  var lastInside = -1.0;
  for (var i = 0.0; i < quality.steps && kept > 0.01 && along - stride < span; i += 1.0) {
    let distance = start + along * gas.top;
    let footprint = distance * frame.pixelAngle;
    let place = ray * distance;
    let height = heightOf(place);
    let edge = SHARPEST_EDGE + min(footprint / gas.top, 0.02);
    let inside = insideCloud(place, height, footprint);
    // The mean over the step of a density that ramps up from the cloud's surface, so that steps leave no slices.
    let ends = max(vec2f(lastInside, inside) + edge, vec2f(0.0));
    let within = (ends.x + ends.y) / max(abs(lastInside + edge) + abs(inside + edge), 1e-9);
    let farness = saturate(distance / (NEAR_MIST * gas.top));
    let cloud = mix(0.01, 1.0, farness * farness * farness) * within * min(0.15 * (ends.x + ends.y) / (edge * edge), CLOUD_EXTINCTION);
    let fog = FOG_EXTINCTION * exp(min((1.0 - height) / FOG_SCALE, 8.0)) * saturate(8.0 * (1.0 - height));
    var brightness = 0.8;
    if (cloud > 0.0) {
      brightness = mix(0.8, cloudRelief(place, height, inside, footprint, sunCosine), farness * cloud / (cloud + fog));
    }
    glow = brightness * gloomAt(height);
    let hidden = kept * (1.0 - exp(-(cloud + fog) * stride));
    lit += hidden * glow;
    meanDistance += hidden * along;
    kept -= hidden;
    lastInside = inside;
    // Steps shorten toward a cloud, and lengthen as they run out.
    let shortest = (0.6 * edge + 0.004 * along + 0.012 * (1.0 - farness)) * quality.strideScale * (1.0 + 6.0 * i * i / (quality.steps * quality.steps));
    stride = max(shortest, min(-0.55 * inside, 0.05 + 0.05 * along));
    along += stride;
  }
  // A ray that has not come out the other side ends in whatever it last met.
  let rest = select(0.0, kept, along < span);
  let opacity = 1.0 - kept + rest;
  let perOpacity = 1.0 / max(opacity, 1e-5);
  let distance = start + (meanDistance + rest * along) * perOpacity * gas.top;
  let met = upAndHeight(ray * distance);
  let up = met.xyz;

  let daylight = inShade(daylightAt(up, HIGHEST_DECK * gas.top), up * (frame.radius + met.w));
  let slant = sqrt(max(abs(dot(ray, up)), 0.05));
  let irradiance = daylight.sun * max(0.95 * dot(up, frame.sun) + 0.05, 0.0) + daylight.sky;
  let radiance = bandColor(up, distance * frame.pixelAngle / (frame.radius * slant)) * irradiance / PI * (lit + rest * glow) * perOpacity;
  let path = airAlong(ray, distance, 0.5);
  // The air's tables know nothing of the decks' shade.
  let shaded = min(gloomAt(frame.altitude / gas.top), gloomAt(met.w / gas.top));
  let light = radiance * path.transmittance + path.light * shaded * sunLeftAlong(ray, distance);
  return Traced(vec4f(min(LIGHT_SCALE * opacity * light, vec3f(BRIGHTEST)), 1.0 - opacity), vec2f(distance, groundDistance(furthestDepth(tracedPixel(vec2i(position.xy))), reach)));
}
