// Follows the air over each texel back along the wind, and works out the humidity that it arrives with. Nothing is
// resampled on the way, so filaments stay as fine as the wind draws them.

@group(0) @binding(0) var<storage> spinUp: SpinUp;
@group(0) @binding(1) var linearSampler: sampler;
@group(0) @binding(2) var winds: texture_2d_array<f32>;
@group(0) @binding(3) var land: texture_2d_array<f32>;
@group(0) @binding(4) var billows: texture_3d<f32>;
@group(0) @binding(5) var epoch: texture_storage_2d_array<rgba16float, write>;

// The rate at which air takes on the humidity of what it passes over, and those humidities.
const EXCHANGE_RATE = 6.0;
const LAND_HUMIDITY = 0.56;
const SEA_HUMIDITY = 0.72;
// Relative humidity grows by this many e-folds as air climbs to the top of the layer.
const CLIMB_LIFT = 1.8;
const CLOUDINESS_PER_HUMIDITY = 3.8;
// The cloudiness that large, middling and small disturbances add.
const SHEET_PATCHES = vec3f(0.13, 0.16, 0.19);
const TROPICAL_PATCHES = vec3f(0.2, 0.33, 0.4);
// The distance over which the slope into the wind is taken.
const SLOPE_SPAN = 0.01;
// Tiles of noise to a radius.
const DISTURBANCE_FREQUENCY = 0.85;

// What a stretch of the journey does to humidity h: min(gain · h + added, most). Two such maps make a third, so the
// journey can be summed up backward without keeping its path.
struct Journey {
  gain: f32,
  added: f32,
  most: f32,
}

// Adds an earlier step. Whatever passes saturation in it rains out.
fn precede(later: Journey, gain: f32, added: f32) -> Journey {
  return Journey(later.gain * gain, later.gain * added + later.added, min(later.gain + later.added, later.most));
}

fn landAt(up: vec3f) -> vec2f {
  return readHemmed(land, linearSampler, LAND_SIDE, 0, cubePlace(up)).xy;
}

fn windAt(up: vec3f, step: i32) -> vec4f {
  return readHemmed(winds, linearSampler, WIND_SIDE, step, cubePlace(up));
}

// A disturbance grows and dies away, the small ones soonest.
fn disturbanceWeights(age: f32) -> vec3f {
  return smoothstep(0.0, 0.07, age) * (1.0 - smoothstep(vec3f(0.1, 0.05, 0.03), vec3f(0.8, 0.5, 0.34), vec3f(age)));
}

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn moisture(@builtin(global_invocation_id) id: vec3u) {
  let up = texelDirection(id, MAP_SIDE);
  let here = landAt(up);
  var journey = Journey(1.0, 0.0, 1.0);
  var place = up;
  var height = here.x;
  var patches = vec3f(0.0);
  var streaks = 0.0;
  var recentLift = 0.0;
  for (var i = 0; i < STEP_COUNT; i++) {
    let step = spinUp.steps[i];
    let air = windAt(place, i);
    place = normalize(place - step.duration * air.xyz);
    let ground = landAt(place);
    let rise = exp(step.duration * air.w + CLIMB_LIFT * (height - ground.x));
    let kept = exp(-EXCHANGE_RATE * step.duration);
    journey = precede(journey, rise * kept, rise * (1.0 - kept) * mix(LAND_HUMIDITY, SEA_HUMIDITY, ground.y));
    height = ground.x;

    let noise = BILLOW_SPREAD * (textureSampleLevel(billows, linearSampler, DISTURBANCE_FREQUENCY * place + step.disturbance, 0.0).rgb - 0.5);
    patches += noise * disturbanceWeights(step.age);
    streaks += (noise.r + 0.8 * noise.g + 0.5 * noise.b) * bell((step.age - 0.5) / 0.16) * smoothstep(0.0, 0.1, min(step.age, 1.0 - step.age));
    recentLift += air.w * step.duration * bell(step.age / 0.25);
  }
  let humidity = min(journey.gain * LAND_HUMIDITY + journey.added, journey.most);

  let air = windAt(up, 0);
  let upslope = (here.x - landAt(up - SLOPE_SPAN * air.xyz).x) / SLOPE_SPAN;
  let storms = stormClouds(normalize(up + 0.006 * patches));
  let rain = smoothstep(0.75, 1.0, humidity) * max(air.w + CLIMB_LIFT * upslope + storms.x, 0.0);

  // Tropical cloud gathers in tall clusters, and elsewhere it spreads in sheets.
  let tropics = bell(up.y / 0.3);
  let patchiness = dot(patches, mix(SHEET_PATCHES, TROPICAL_PATCHES, tropics));
  let cloudiness = CLOUDINESS_PER_HUMIDITY * (1.0 - 0.3 * tropics) * (humidity - SEA_HUMIDITY) + patchiness + (0.22 - 0.1 * tropics) * streaks + (0.68 + 0.09 * streaks) * storms.x;
  let convection = saturate(0.2 + 1.4 * recentLift + storms.y + 0.25 * tropics * patchiness);
  let cirrus = 0.25 * streaks + 1.1 * recentLift + 0.9 * storms.z + 0.35 * tropics * patchiness - 0.12;
  textureStore(epoch, id.xy, id.z, vec4f(cloudiness, convection, cirrus, rain));
}
