// The sea is the exact sphere of the body's radius, met by each pixel's ray. It has no mesh.

const WATER_INDEX = 1.333;
const WAVE_COUNT = 26u;

struct Waves {
  normal: vec3f,
  // The mean square slope of the waves too small to see, which spread the glint instead.
  unseen: f32,
}

// From about −1 to 1: patches of stronger and weaker wind, which keep a far sea from looking like glass.
fn gustAt(up: vec3f, meters: f32, footprint: f32) -> f32 {
  let place = up * min(frame.radius / meters, 1e5);
  return 2.5 * gradientNoise(vec3i(floor(place)), fract(place), 0u).x * (1.0 - smoothstep(0.1, 0.5, footprint / meters));
}

// Deep-water waves from 70 m down to 12 cm. `footprint` is the length of sea that the pixel covers.
fn wavesAt(fromCamera: vec3f, up: vec3f, footprint: f32) -> Waves {
  const GRAVITY = 9.81;
  let steepness = 0.052 * sea.waves * exp2(0.25 * (gustAt(up, 600.0, footprint) + gustAt(up, 9000.0, footprint)));
  var place = frame.waveOrigin + fromCamera;
  var slope = vec3f(0.0);
  var unseen = 0.0012;
  var wavelength = 70.0;
  for (var i = 0u; i < WAVE_COUNT; i++) {
    let random = signedBytes(reseed(0u, i));
    let heading = normalize(random.xyz + vec3f(0.45, 0.1, 0.3));
    // Whole numbers of waves in each period, so that neither wrap shows.
    let count = round(heading * (WAVE_PERIOD_METERS / wavelength));
    let beats = round(WAVE_PERIOD_SECONDS * sqrt(GRAVITY / (2.0 * PI * wavelength)));
    // Waves come in groups, with short crests. A lone sine would rule lines across the sea.
    let share = place / WAVE_PERIOD_METERS;
    let group = wave(dot(round(0.23 * count.yzx * vec3f(1.0, -1.0, 1.0)), share) + random.x)
      + wave(dot(round(0.14 * count.zxy * vec3f(-1.0, 1.0, 1.0)), share) + random.y);
    let turns = dot(count, share) - beats * frame.wavePhase + random.w + 0.3 * group;
    let strength = steepness * mix(1.0, 0.3, smoothstep(8.0, 120.0, wavelength));
    let seen = 1.0 - smoothstep(0.12, 0.45, footprint / wavelength);
    let tilt = heading * wave(turns) * (0.9 + 0.45 * group);
    slope += seen * strength * tilt;
    unseen += (1.0 - seen * seen) * strength * strength / 3.0;
    // Each wave carries the smaller ones about, which breaks up their regularity.
    place += tilt * (0.055 * wavelength * seen);
    wavelength *= 0.775;
  }
  return Waves(normalize(up - slope + dot(slope, up) * up), unseen);
}

// How far the water stands above sea level as it runs up a beach and back.
fn swashAt(fromCamera: vec3f) -> f32 {
  let place = (frame.waveOrigin + fromCamera) / WAVE_PERIOD_METERS;
  return 0.035 * sea.waves * (wave(dot(place, vec3f(31.0, 17.0, -23.0)) - 140.0 * frame.wavePhase)
    + 0.6 * wave(dot(place, vec3f(-67.0, 83.0, 53.0)) - 190.0 * frame.wavePhase));
}

// The share of the water that foam covers: a line at the very edge, and lace on the waves that run in toward it.
fn foamAt(depth: f32, up: vec3f, waves: Waves, footprint: f32) -> f32 {
  let ruffle = length(waves.normal - up);
  let surf = wave(1.1 * depth + 140.0 * frame.wavePhase + 0.8 * ruffle) * (1.0 - smoothstep(0.0, 1.2, depth));
  let lace = smoothstep(0.82, 1.0, surf + 1.2 * ruffle) * smoothstep(0.0, 0.5, surf);
  let edge = 1.0 - smoothstep(0.0, 0.006 + 0.07 * ruffle, depth);
  return 0.5 * saturate(sea.waves) * max(edge, lace) / (1.0 + footprint * footprint / 16.0);
}

// Schlick's approximation for water.
fn fresnel(cosine: f32) -> f32 {
  let rest = 1.0 - saturate(cosine);
  return 0.02 + 0.98 * rest * rest * rest * rest * rest;
}

// The sun's reflection, for slopes with a normal distribution, as Cox and Munk measured.
fn glint(waves: Waves, ray: vec3f) -> f32 {
  let between = frame.sun - ray;
  let half = between / max(length(between), 1e-6);
  let cosine2 = max(dot(half, waves.normal) * abs(dot(half, waves.normal)), 1e-4);
  let share = exp((cosine2 - 1.0) / (cosine2 * waves.unseen)) / (PI * waves.unseen * cosine2 * cosine2);
  let facing = max(-dot(ray, waves.normal), 0.0) + 0.5 * sqrt(waves.unseen);
  return share * fresnel(dot(half, frame.sun)) / (4.0 * facing) * smoothstep(0.0, 0.03, dot(frame.sun, waves.normal));
}

// The radiance of deep water in this light.
fn waterGlow(up: vec3f, light: Daylight) -> vec3f {
  return sea.color * (light.sun * max(dot(up, frame.sun), 0.0) + light.sky) / PI;
}

// The sea from above, over a bed `depth` metres down that would have the radiance `bed` without the water.
fn seaFromAbove(ray: vec3f, up: vec3f, waves: Waves, light: Daylight, sunShare: f32, bed: vec3f, depth: f32) -> vec3f {
  let facing = max(-dot(ray, waves.normal), 0.0);
  let refractedCosine = sqrt(1.0 - (1.0 - facing * facing) / (WATER_INDEX * WATER_INDEX));
  let clear = exp(-depth * (1.0 + 1.0 / refractedCosine) / sea.clarity);
  let below = mix(waterGlow(up, Daylight(sunShare * light.sun, light.sky)), bed, clear);
  // Unseen waves tip toward the viewer, so a far sea reflects higher, darker sky than a mirror would.
  let tip = 0.9 * sqrt(waves.unseen);
  let mirrored = reflect(ray, waves.normal);
  let skyward = normalize(mirrored + up * (tip + 2.0 * max(-dot(mirrored, up), 0.0)));
  return mix(below, skyUnderClouds(skyReflection(up, skyward), up, light), fresnel(facing + tip * (1.0 - facing))) + sunShare * light.sun * glint(waves, ray);
}

// The surface from below: the whole sky within Snell's window, and outside it a mirror of the deep.
fn seaFromBelow(ray: vec3f, up: vec3f, waves: Waves, light: Daylight) -> vec3f {
  let escaped = refract(ray, -waves.normal, WATER_INDEX);
  let through = select(1.0 - fresnel(dot(escaped, waves.normal)), 0.0, all(escaped == vec3f(0.0)));
  let toSun = escaped - frame.sun;
  let sun = light.sun * exp(-dot(toSun, toSun) / waves.unseen) / (PI * waves.unseen);
  // The mirror shows the lighter water toward the horizon or the darker below, as each wave tilts it.
  let mirrored = waterGlow(up, light) * exp2(2.2 + 3.0 * dot(reflect(ray, waves.normal), up));
  return mix(mirrored, skyReflection(up, escaped) * WATER_INDEX * WATER_INDEX + sun, through);
}

// What is left of `radiance` after `span` metres of water, with the water's own glow at the camera's depth.
fn throughWater(radiance: vec3f, ray: vec3f, span: f32) -> vec3f {
  let glow = waterGlow(frame.zenith, daylightAt(frame.zenith, 0.0)) * exp(frame.altitude / sea.clarity);
  // Water scatters forward, so it is brighter overhead.
  return mix(glow * exp2(2.2 + 1.5 * dot(ray, frame.zenith)), radiance, exp(-span / sea.clarity));
}
