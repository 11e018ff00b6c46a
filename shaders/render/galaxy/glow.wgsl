// The light of all the stars that are too faint to tell apart, through the dust. Lengths are in light-years.

@group(0) @binding(0) var<uniform> sight: Sight;
@group(0) @binding(1) var map: texture_2d<f32>;
@group(0) @binding(2) var noise: texture_3d<f32>;
@group(0) @binding(3) var repeating: sampler;

// The scale heights of the map's four channels.
const HEIGHTS = vec4f(480.0, 200.0, DUST_HEIGHT, 90.0);
const LUMPINESS = vec4f(0.3, 0.5, 1.5, 1.3);
const SLAB = 3000.0;
const MOST_STEPS = 96;

const OLD_LIGHT = vec3f(1.0, 0.84, 0.68);
const YOUNG_LIGHT = vec3f(0.3, 0.53, 1.0) * 0.62;
const GAS_LIGHT = vec3f(1.0, 0.2, 0.4) * 2.2;
const BULGE_LIGHT = vec3f(1.0, 0.7, 0.4);
// Dust stops more blue than red.
const DUST_DEPTH = vec3f(0.8, 1.0, 1.25) * 1.9;

// The bulge is a bar and a core, each a Plummer sphere in this stretched space.
const BAR = mat3x3f(0.0, 0.0, 0.7, 0.0, 1.3, 0.0, 1.0, 0.0, 0.0);
const BULGE_RADII = vec2f(5600.0, 1300.0);
const BULGE_PEAKS = vec2f(1.5, 2.5);

struct Bulge {
  closest: f32,
  pace: vec2f,
  miss: vec2f,
}

fn bulgeAlong(ray: vec3f) -> Bulge {
  let origin = BAR * sight.position;
  let along = BAR * ray;
  let closest = -dot(origin, along) / dot(along, along);
  let nearest = origin + closest * along;
  return Bulge(closest, length(along) / BULGE_RADII, 1.0 + dot(nearest, nearest) / (BULGE_RADII * BULGE_RADII));
}

// The bulge's light along a ray up to a distance, less a constant.
fn bulgeUpTo(bulge: Bulge, distance: f32) -> f32 {
  let u = (distance - bulge.closest) * bulge.pace;
  let sine = u * inverseSqrt(bulge.miss + u * u);
  return dot(BULGE_PEAKS, sine * (0.75 - 0.25 * sine * sine) / (bulge.miss * bulge.miss));
}

fn shareBelow(y: f32) -> vec4f {
  return 1.0 / (1.0 + exp(min(-y / HEIGHTS, vec4f(40.0))));
}

// The distances between which a ray is within the disc. The first is the greater if it never is.
fn crossDisc(ray: vec3f) -> vec2f {
  let climb = select(ray.y, 1e-7, abs(ray.y) < 1e-7);
  let faces = (vec2f(-SLAB, SLAB) * sign(climb) - sight.position.y) / climb;
  let ahead = -dot(sight.position, ray);
  let nearest = sight.position + ahead * ray;
  let half = sqrt(max(GALAXY_RADIUS * GALAXY_RADIUS - dot(nearest, nearest), 0.0));
  return vec2f(max(max(faces.x, ahead - half), 0.0), min(faces.y, ahead + half));
}

// Detail that the map is too coarse for. Each octave fades with distance, and then costs nothing.
fn lumpsAt(place: vec3f, distance: f32) -> vec4f {
  var at = mat3x3f(0.8, 0.36, -0.48, -0.78, 0.62, -0.83, 0.0, 0.8, 0.6) * place / 6000.0;
  var sum = vec4f(0.0);
  var variance = 0.0;
  for (var range = 22000.0; range > max(distance, 2000.0); range *= 0.26) {
    let weight = saturate(2.0 - 2.0 * distance / range);
    let value = textureSampleLevel(noise, repeating, at, 0.0) - 0.5;
    sum += weight * NOISE_SPAN * value;
    variance += weight * weight;
    at = 3.9 * at.yzx + 0.06 * value.xyz;
  }
  // Less half the variance, so that the mean stays 1.
  return exp(LUMPINESS * (sum - 0.5 * LUMPINESS * variance));
}

fn glow(ray: vec3f, pixelAngle: f32) -> vec4f {
  let span = crossDisc(ray);
  let bulge = bulgeAlong(ray);
  let overhead = smoothstep(600.0, 3000.0, abs(sight.position.y));
  var distance = span.x;
  // By night the eye sees little colour.
  let young = mix(YOUNG_LIGHT, vec3f(0.2, 0.24, 0.33), 2.5 * sight.evening);
  let gas = (1.0 - 2.0 * sight.evening) * GAS_LIGHT;
  var passed = bulgeUpTo(bulge, 0.0);
  var light = vec3f(0.0);
  var clear = vec3f(1.0);
  for (var i = 0; i < MOST_STEPS && distance < span.y; i++) {
    // Steps are short near the eye, and where the ray passes through the thin middle of the disc.
    let y = sight.position.y + distance * ray.y;
    let outward = select(0.68, 2.0, y * ray.y > 0.0);
    let upright = (170.0 + outward * abs(y)) / max(abs(ray.y), 1e-6);
    let stride = min(min(min(200.0 + 0.27 * distance, 3000.0 + 0.06 * abs(distance - bulge.closest)), upright), span.y - distance);
    let middle = distance + 0.5 * stride;
    let place = sight.position + middle * ray;
    let footprint = middle * pixelAngle;
    let blur = max(footprint, 0.1 * (1.0 - overhead) * stride * length(ray.xz));
    let level = log2(max(blur * MAP_SIZE / (2.0 * GALAXY_RADIUS), 1.0));
    // From above, the thin layers are read where the ray crosses their middle, or each step would show a copy of them.
    let toPlane = overhead * exp(-place.y * place.y / 5e5) * place.y * ray.y / (ray.y * ray.y + 4e-4);
    let disc = textureSampleLevel(map, repeating, 0.5 + (place.xz - toPlane * ray.xz) / (2.0 * GALAXY_RADIUS), level);

    let lumps = lumpsAt(place, middle);

    // Each layer is integrated exactly in height, so a few steps through it show no slices.
    let rise = 0.5 * stride * abs(ray.y) + 8.0;
    let height = -abs(place.y);
    let amount = disc * lumps * (shareBelow(height + rise) - shareBelow(height - rise)) * (0.5 * stride / rise);
    distance += stride;
    let reached = bulgeUpTo(bulge, distance);
    // What is near is drawn as stars.
    let unresolved = max(smoothstep(0.0, 4500.0, middle), overhead);
    let emitted = unresolved * (amount.x * OLD_LIGHT + amount.y * young + amount.w * gas) + (reached - passed) * BULGE_LIGHT;
    let depth = amount.z * sight.dust * DUST_DEPTH + 1e-3;
    let through = exp(-depth);
    light += clear * emitted * (1.0 - through) / depth;
    clear *= through;
    passed = reached;
  }
  light += clear * (bulgeUpTo(bulge, 1e9) - passed) * BULGE_LIGHT;
  // From within, the band would be lost in one direction or glaring in another, so its range is narrowed.
  let evened = pow(max(light.g, 1e-4), -sight.evening) * mix(1.0, light.g / (light.g + 0.3), 3.0 * sight.evening);
  return vec4f(max(light * evened * sight.exposure, vec3f(0.0)), 1.0);
}

@fragment
fn glowInView(covered: Covered) -> @location(0) vec4f {
  return glow(normalize(sight.forward + covered.at.x * sight.right + covered.at.y * sight.up), sight.pixelAngle);
}

@fragment
fn glowAllRound(covered: Covered) -> @location(0) vec4f {
  return glow(panoramaRay(covered.at), PANORAMA_ANGLE);
}
