// The light that a place in a cloud sends to the camera, as shares of the sun's, the sky's and the ground's.

// The first and last distances at which the way to the sun is sampled, from close by.
const NEAREST_SUN_SAMPLE = 45.0;
const FURTHEST_SUN_SAMPLE = 1500.0;
// Pixels between these sizes bring in the relief of whole cloud masses, whose cloudiness tilts them this much.
const RELIEF_FOOTPRINTS = vec2f(60.0, 200.0);
const RELIEF = 0.3;
const GROUND_ALBEDO = 0.14;
// Each kind of light that has been scattered more than once: its strength, and how fast it fades with optical depth.
const FORWARD_LIGHT = vec2f(0.55, 0.3);
const SHALLOW_LIGHT = vec2f(0.235, 0.3);
const DEEP_LIGHT = vec2f(0.12, 0.06);
const SKY_LIGHT = vec2f(0.8, 0.07);
// The ground's light, and the height over a cloud's base at which it has halved.
const GROUND_LIGHT = vec2f(0.55, 500.0);
// The share of that light which the thinnest cloud holds, and the optical thickness that holds half of the rest.
const THIN_HOLD = 0.42;
const HALF_HOLD = 40.0;
// The brightness of cumulus too small to see and of a storm's cloud, and the cloudiness that makes a storm.
const FAR_BRIGHTNESS = vec2f(0.8, 1.3);
const STORM_CLOUDINESS = 3.6;
// Cloud within this distance of the camera is thinned, so that flying in and out is gradual.
const NEAR_MIST = 450.0;
const NEAREST_DENSITY = 0.12;

fn nearThinning(distance: f32) -> f32 {
  return mix(NEAREST_DENSITY, 1.0, saturate(distance / (NEAR_MIST * clouds.size)));
}

// Henyey and Greenstein's phase function.
fn lobe(cosine: f32, anisotropy: f32) -> f32 {
  let spread = max(1.0 + anisotropy * anisotropy - 2.0 * anisotropy * cosine, 1e-4);
  return (1.0 - anisotropy * anisotropy) / (4.0 * PI * spread * sqrt(spread));
}

// For light scattered once, which makes silver edges, and for light scattered a few times.
fn dropletPhases(cosine: f32) -> vec2f {
  return vec2f(0.5 * lobe(cosine, 0.85) + 0.5 * lobe(cosine, -0.2), lobe(cosine, 0.5));
}

// How much cloudier it is a pixel or so toward the sun, and how far that is. From afar, this is what gives relief.
fn sunwardChange(place: vec3f, here: Column, seen: Resolution, footprint: f32) -> vec2f {
  let reach = max(FURTHEST_SUN_SAMPLE * clouds.size, footprint);
  let farness = smoothstep(RELIEF_FOOTPRINTS.x, RELIEF_FOOTPRINTS.y, footprint / clouds.size);
  var change = 0.0;
  if (farness > 0.0) {
    let ahead = place + frame.sun * reach;
    let up = upAndHeight(ahead).xyz;
    change = farness * (columnAt(driftAt(ahead, up), up, seen).cloudiness - here.cloudiness);
  }
  return vec2f(change, reach);
}

// The optical depth toward the sun.
fn depthToSun(place: vec3f, at: vec4f, start: Depths, here: Column, seen: Resolution, slope: f32) -> f32 {
  let sunCosine = dot(at.xyz, frame.sun);
  let nearest = max(NEAREST_SUN_SAMPLE * clouds.size, seen.blur);
  let furthest = max(FURTHEST_SUN_SAMPLE * clouds.size, min(12.0 * nearest, 4.0 * nearest / max(sunCosine, 0.01)));
  let growth = pow(max(furthest / nearest, 1e-6), 1.0 / (quality.sunSteps - 1.0));
  var column = here;
  var depth = 0.0;
  var previous = start;
  var previousDistance = 0.0;
  var distance = nearest;
  for (var i = 0.0; i < quality.sunSteps; i += 1.0) {
    let height = at.w + distance * (sunCosine + 0.5 * distance / frame.radius);
    column.cloudiness = here.cloudiness + slope * distance;
    let depths = depthsAt(driftAt(place + frame.sun * distance, at.xyz), height, column, seen, i < quality.sunSteps - 2.0);
    depth += cloudBetween(previous, depths).z * (distance - previousDistance);
    previous = depths;
    previousDistance = distance;
    distance *= growth;
  }
  // A deck goes on beyond the last sample.
  return depth + cloudBetween(previous, previous).z * 0.5 * previous.under / max(sunCosine, 0.15);
}

fn lightShares(place: vec3f, depths: Depths, column: Column, seen: Resolution, footprint: f32, phases: vec2f) -> vec3f {
  let at = upAndHeight(place);
  let sunward = sunwardChange(place, column, seen, footprint);
  let depth = depthToSun(place, at, depths, column, seen, sunward.x / sunward.y) * nearThinning(length(place));
  // Light scattered many times diffuses, so it falls off as a ratio and not as an exponential. A thin cloud holds little.
  let thickness = clouds.extinction * max(depths.under + depths.over, 0.0);
  let held = mix(THIN_HOLD, 1.04, thickness / (thickness + HALF_HOLD));
  // Where billows are too small to see, the shadows between them still darken a low sun's light.
  let unseen = 1.0 - distinctness(seen);
  let facing = 0.25 + 0.85 * saturate(dot(at.xyz, frame.sun)) - RELIEF * clamp(sunward.x, -0.8, 0.8);
  let slanted = mix(1.0, facing * mix(FAR_BRIGHTNESS.x, FAR_BRIGHTNESS.y, smoothstep(0.0, STORM_CLOUDINESS, column.cloudiness)), unseen);
  // A low sun reaches deep places through the clouds beyond, which the samples do not get to.
  let deep = mix(0.3, 1.0, saturate(2.5 * dot(at.xyz, frame.sun))) / (1.0 + DEEP_LIGHT.y * depth);
  let diffused = slanted * held * (SHALLOW_LIGHT.x * exp(-SHALLOW_LIGHT.y * depth) + DEEP_LIGHT.x * deep);
  let sun = phases.x * exp(-depth) + FORWARD_LIGHT.x * phases.y * exp(-FORWARD_LIGHT.y * depth) + diffused;
  let sky = SKY_LIGHT.x / (1.0 + SKY_LIGHT.y * clouds.extinction * max(depths.under - 2.0 * seen.blur, 0.0));
  let sunlitGround = 1.0 - 0.8 * smoothstep(-1.0, 2.0, column.cloudiness);
  let ground = GROUND_LIGHT.x * sunlitGround / (1.0 + max(depths.over, 0.0) / (GROUND_LIGHT.y * clouds.size));
  return vec3f(sun, sky, ground);
}

fn cloudRadiance(shares: vec3f, at: vec4f) -> vec3f {
  let light = inShade(daylightAt(at.xyz, at.w), at.xyz * (frame.radius + at.w));
  let fromGround = GROUND_ALBEDO * (light.sun * max(dot(at.xyz, frame.sun), 0.0) + light.sky);
  // The eye takes a cloud at noon for white, so the tint that the air gives even an overhead sun is taken out.
  let noon = select(vec3f(1.0), max(transmittanceToSpace(at.w, 1.0), vec3f(0.01)), HAS_AIR);
  let balance = clamp(noon.r / noon, vec3f(0.8), vec3f(1.25));
  return clouds.color * (shares.x * light.sun * balance + (shares.y * light.sky + shares.z * fromGround) / PI);
}
