// The light that a place in a cloud sends to the camera, as shares of the sun's, the sky's and the ground's.

// The first and last distances at which the way to the sun is sampled, from close by.
const NEAREST_SUN_SAMPLE = 45.0;
const FURTHEST_SUN_SAMPLE = 1500.0;
const GROUND_ALBEDO = 0.14;
// Cloud within this distance of the camera is thinned, so that flying in and out is gradual.
const NEAR_MIST = 450.0;

fn nearThinning(distance: f32) -> f32 {
  return mix(0.12, 1.0, saturate(distance / (NEAR_MIST * clouds.size)));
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
  let farness = smoothstep(60.0, 200.0, footprint / clouds.size);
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
  let growth = pow(furthest / nearest, 1.0 / (quality.sunSteps - 1.0));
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
  let held = 0.42 + 0.62 * thickness / (thickness + 40.0);
  // Where billows are too small to see, the shadows between them still darken a low sun's light.
  let unseen = 1.0 - distinctness(seen);
  let facing = 0.25 + 0.85 * saturate(dot(at.xyz, frame.sun)) - 0.3 * clamp(sunward.x, -0.8, 0.8);
  let slanted = mix(1.0, facing * (0.62 + 0.65 * smoothstep(0.0, 3.6, column.cloudiness)), unseen);
  // A low sun reaches deep places through the clouds beyond, which the samples do not get to.
  let deep = mix(0.3, 1.0, saturate(2.5 * dot(at.xyz, frame.sun))) / (1.0 + 0.06 * depth);
  let diffused = slanted * held * (0.235 * exp(-0.3 * depth) + 0.12 * deep);
  let sun = phases.x * exp(-depth) + 0.55 * phases.y * exp(-0.3 * depth) + diffused;
  let sky = 0.8 / (1.0 + 0.07 * clouds.extinction * max(depths.under - 2.0 * seen.blur, 0.0));
  let ground = 0.55 * (1.0 - 0.8 * smoothstep(-1.0, 2.0, column.cloudiness)) / (1.0 + max(depths.over, 0.0) / (500.0 * clouds.size));
  return vec3f(sun, sky, ground);
}

fn cloudRadiance(shares: vec3f, at: vec4f) -> vec3f {
  let light = daylightAt(at.xyz, at.w);
  let fromGround = GROUND_ALBEDO * (light.sun * max(dot(at.xyz, frame.sun), 0.0) + light.sky);
  // The eye takes a cloud at noon for white, so the tint that the air gives even an overhead sun is taken out.
  let noon = select(vec3f(1.0), max(transmittanceToSpace(at.w, 1.0), vec3f(0.01)), HAS_AIR);
  let ozone = exp(air.ozone * 0.5 * air.ozoneWidth / max(dot(at.xyz, frame.sun), 0.3));
  let balance = clamp(noon.r / noon * ozone, vec3f(0.8), vec3f(1.25));
  return clouds.color * (shares.x * light.sun * balance + (shares.y * light.sky + shares.z * fromGround) / PI);
}
