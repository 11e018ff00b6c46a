// Fills the tables that air.wgsl and the lighting read. Each entry point needs the ones above it.

@group(0) @binding(0) var table: texture_storage_2d<rgba16float, write>;

const DIRECTIONS = 96.0;
const STEPS = 24.0;

// From 0 to 1 across the table.
fn coordinateOf(id: vec3u) -> vec2f {
  return vec2f(id.xy) / vec2f(textureDimensions(table) - 1u);
}

fn withCosine(cosine: f32, azimuth: f32) -> vec3f {
  let sine = sqrt(saturate(1.0 - cosine * cosine));
  return vec3f(sine * cos(azimuth), cosine, sine * sin(azimuth));
}

// The inverse of sunCoordinate.
fn sunAt(coordinate: f32) -> vec3f {
  let root = 2.0 * coordinate - 1.0;
  return withCosine(root * abs(root), 0.0);
}

// The azimuth of direction i on a spiral that covers a sphere evenly.
fn spiralAzimuth(i: f32) -> f32 {
  return 2.0 * PI * (fract(i * 0.618034) - 0.5);
}

fn skyAlong(height: f32, ray: vec3f, sun: vec3f) -> vec3f {
  return scatter(vec3f(0.0, air.radius + height, 0.0), ray, distanceToTop(height, ray.y), sun, phasesFor(dot(ray, sun)), STEPS).light;
}

@compute @workgroup_size(8, 8)
fn transmittance(@builtin(global_invocation_id) id: vec3u) {
  let at = coordinateOf(id);
  let horizon = at.y * air.topHorizon;
  let height = horizon * horizon / (sqrt(horizon * horizon + air.radius * air.radius) + air.radius);
  let span = mix(air.top - height, horizon + air.topHorizon, at.x);
  // The distance from the centre times the ray's cosine, by the law of cosines.
  let along = (air.topHorizon * air.topHorizon - horizon * horizon - span * span) / max(2.0 * span, 1e-6);
  var depth = vec3f(0.0);
  for (var i = 0.5; i < 160.0; i += 1.0) {
    let share = i / 160.0;
    let t = span * share * share;
    let power = horizon * horizon + t * (2.0 * along + t);
    depth += mediumAt(power / (sqrt(max(power + air.radius * air.radius, 0.0)) + air.radius), 0.0).extinction * span * 2.0 * share / 160.0;
  }
  textureStore(table, id.xy, vec4f(exp(-depth), 1.0));
}

// The radiance of light scattered twice or more, taken to be the same from all sides. Each order is then the last
// times the transfer, and their sum is a geometric series.
@compute @workgroup_size(8, 8)
fn multiple(@builtin(global_invocation_id) id: vec3u) {
  let at = coordinateOf(id);
  let sun = sunAt(at.x);
  let height = at.y * at.y * air.top;
  let start = vec3f(0.0, air.radius + height, 0.0);
  let horizon = horizonDistance(height);
  var second = vec3f(0.0);
  var transfer = vec3f(0.0);
  for (var i = 0.5; i < DIRECTIONS; i += 1.0) {
    let ray = withCosine(1.0 - 2.0 * i / DIRECTIONS, spiralAzimuth(i));
    let ahead = -start.y * ray.y;
    let hitsGround = ahead > horizon;
    let toGround = ahead - sqrt(max(ahead * ahead - horizon * horizon, 0.0));
    let span = select(distanceToTop(height, ray.y), toGround, hitsGround);
    let path = scatter(start, ray, span, sun, vec2f(0.25 / PI), STEPS);
    let sunCosine = dot(start + span * ray, sun) / air.radius;
    let ground = sunlightAt(0.0, sunCosine) * max(sunCosine, 0.0) * air.groundAlbedo / PI;
    second += (path.light + select(vec3f(0.0), path.transmittance * ground, hitsGround)) / DIRECTIONS;
    transfer += path.transfer / DIRECTIONS;
  }
  textureStore(table, id.xy, vec4f(sqrt(second / max(1.0 - transfer, vec3f(0.02))), 1.0));
}

// The sky's light on level ground.
@compute @workgroup_size(8, 8)
fn irradiance(@builtin(global_invocation_id) id: vec3u) {
  let at = coordinateOf(id);
  var sum = vec3f(0.0);
  for (var i = 0.5; i < DIRECTIONS; i += 1.0) {
    // Spread by the cosine, so that each counts equally.
    sum += skyAlong(at.y * at.y * air.top, withCosine(sqrt(i / DIRECTIONS), spiralAzimuth(i)), sunAt(at.x));
  }
  textureStore(table, id.xy, vec4f(sqrt(sum * PI / DIRECTIONS), 1.0));
}

// The sky from sea level, for the sea to reflect: the sun's height across, and down it a band of view heights for each
// azimuth from the sun.
@compute @workgroup_size(8, 8)
fn reflection(@builtin(global_invocation_id) id: vec3u) {
  let rise = f32(id.y % REFLECTION_ROWS) / (REFLECTION_ROWS - 1.0);
  let turn = f32(id.y / REFLECTION_ROWS) / (REFLECTION_BANDS - 1.0);
  let ray = withCosine(rise * rise, PI * turn * turn);
  textureStore(table, id.xy, vec4f(sqrt(skyAlong(0.0, ray, sunAt(coordinateOf(id).x))), 1.0));
}
