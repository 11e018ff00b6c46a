// The light that reaches a place on the surface, with or without air.

@group(1) @binding(4) var irradianceTable: texture_2d<f32>;
@group(1) @binding(5) var reflectionTable: texture_2d<f32>;

struct Daylight {
  // Irradiance square on to the sun.
  sun: vec3f,
  // Irradiance from the sky on level ground.
  sky: vec3f,
}

// Starlight and airglow, far stronger than life so that the night side is dark but not blind.
const NIGHT_LIGHT = vec3f(0.6, 0.8, 1.3) * 3e-5;

fn daylightAt(up: vec3f, height: f32) -> Daylight {
  let sunCosine = dot(up, frame.sun);
  if (HAS_AIR) {
    return Daylight(sunlightAt(height, sunCosine), readSunTable(irradianceTable, height, sunCosine) + NIGHT_LIGHT);
  }
  // The body itself shades slopes that face a sun below the horizon.
  let dip = sqrt(2.0 * max(height, 0.0) / frame.radius);
  return Daylight(vec3f(smoothstep(-0.06, 0.0, sunCosine + dip)), 16.0 * NIGHT_LIGHT);
}

// The sky's radiance along a unit ray from sea level.
fn skyReflection(up: vec3f, ray: vec3f) -> vec3f {
  if (!HAS_AIR) {
    return vec3f(0.0);
  }
  let rise = dot(ray, up);
  let sunCosine = dot(frame.sun, up);
  let spread = sqrt(max((1.0 - rise * rise) * (1.0 - sunCosine * sunCosine), 1e-8));
  let azimuth = acos(clamp((dot(ray, frame.sun) - rise * sunCosine) / spread, -1.0, 1.0));
  let band = min(sqrt(azimuth / PI) * (REFLECTION_BANDS - 1.0), REFLECTION_BANDS - 1.001);
  let size = vec2f(SUN_TABLE_SIZE.x, REFLECTION_ROWS * REFLECTION_BANDS);
  let row = floor(band) * REFLECTION_ROWS + sqrt(saturate(rise)) * (REFLECTION_ROWS - 1.0);
  let x = sunCoordinate(sunCosine);
  let root = mix(
    readTable(reflectionTable, vec2f(x, row / (size.y - 1.0)), size),
    readTable(reflectionTable, vec2f(x, (row + REFLECTION_ROWS) / (size.y - 1.0)), size),
    fract(band),
  );
  return root * root;
}

// Where a unit ray from the camera enters the air, and how far it goes in it before `distance`.
fn spanInAir(ray: vec3f, distance: f32) -> vec2f {
  let crossing = crossSphere(ray, air.top);
  let start = max(crossing.x, 0.0);
  return select(vec2f(start, max(min(distance, crossing.y) - start, 0.0)), vec2f(0.0), crossing.x == FAR);
}

// The air between the camera and a point `distance` away.
fn airAlong(ray: vec3f, distance: f32, detail: f32) -> Scattering {
  if (!HAS_AIR) {
    return Scattering(vec3f(0.0), vec3f(1.0), vec3f(0.0));
  }
  let span = spanInAir(ray, distance);
  return scatterFinely(positionAlong(ray, span.x), ray, span.y, frame.sun, detail);
}
