// Light in the air, after Hillaire (2020): single scattering along the ray, and all further orders from a table.
// Positions are metres from the body's centre, and light is relative to a solar irradiance of 1.

@group(1) @binding(0) var<uniform> air: Air;
@group(1) @binding(1) var tableSampler: sampler;
@group(1) @binding(2) var transmittanceTable: texture_2d<f32>;
@group(1) @binding(3) var multipleTable: texture_2d<f32>;

// Radians, as the Sun is seen from Earth.
const SUN_RADIUS = 0.00465;

struct Medium {
  rayleigh: vec3f,
  mie: vec3f,
  extinction: vec3f,
}

// The mean over a step that climbs `climb` metres and has `height` in its middle.
fn mediumAt(height: f32, climb: f32) -> Medium {
  // Basins below the radius get the air of the radius, as the tables assume.
  let scales = vec2f(air.rayleighHeight, air.mieHeight);
  let x = min(vec2f(min(0.5 * abs(climb), max(height, 0.0))) / scales, vec2f(4.0));
  // The series is that of sinh(x) / x.
  let density = exp(-max(height, 0.0) / scales) * (1.0 + x * x * (1.0 / 6.0 + x * x / 120.0));
  let ozone = saturate(1.0 - abs(height - air.ozoneHeight) / (0.5 * air.ozoneWidth));
  let rayleigh = air.rayleigh * density.x;
  let mie = air.mie * density.y;
  return Medium(rayleigh, mie, rayleigh + mie + air.mieAbsorption * density.y + air.ozone * ozone);
}

// The distance from a height to the horizon of the bare sphere.
fn horizonDistance(height: f32) -> f32 {
  return sqrt(max(height, 0.0) * (2.0 * air.radius + height));
}

// The distance to the top of the air, from a height along a ray with this cosine to the zenith.
fn distanceToTop(height: f32, cosine: f32) -> f32 {
  let along = (air.radius + height) * cosine;
  return max(0.0, sqrt(max(0.0, along * along + (air.top - height) * (2.0 * air.radius + air.top + height))) - along);
}

// Maps 0 and 1 to the centres of the first and last texel.
fn readTable(table: texture_2d<f32>, at: vec2f, size: vec2f) -> vec3f {
  return textureSampleLevel(table, tableSampler, (saturate(at) * (size - 1.0) + 0.5) / size, 0.0).rgb;
}

// The share of light that gets through from space, ignoring the ground. The table is laid out by path length, which
// spends its texels near the horizon.
fn transmittanceToSpace(anyHeight: f32, cosine: f32) -> vec3f {
  let height = clamp(anyHeight, 0.0, air.top);
  let horizon = horizonDistance(height);
  let shortest = air.top - height;
  let share = (distanceToTop(height, cosine) - shortest) / (horizon + air.topHorizon - shortest);
  return readTable(transmittanceTable, vec2f(share, horizon / air.topHorizon), TRANSMITTANCE_SIZE);
}

// Direct sunlight, which fades as the sun's disc sinks behind the sphere.
fn sunlightAt(height: f32, sunCosine: f32) -> vec3f {
  let horizonCosine = -horizonDistance(height) / (air.radius + max(height, 0.0));
  let x = clamp((sunCosine - horizonCosine) / SUN_RADIUS, -1.0, 1.0);
  // A series for the share of a disc that is above a line.
  return transmittanceToSpace(height, sunCosine) * saturate(0.5 + x * (0.6366 - x * x * (0.0915 + 0.0451 * x * x)));
}

// Tables over the sun's height and one's own spend their texels on twilight and on the dense air.
fn sunCoordinate(sunCosine: f32) -> f32 {
  return 0.5 + 0.5 * sign(sunCosine) * sqrt(abs(sunCosine));
}

fn readSunTable(table: texture_2d<f32>, height: f32, sunCosine: f32) -> vec3f {
  // The roots are stored: they interpolate twilight's steep fall better, and keep it within half floats.
  let root = readTable(table, vec2f(sunCoordinate(sunCosine), sqrt(saturate(height / air.top))), SUN_TABLE_SIZE);
  return root * root;
}

// Rayleigh's phase function, and Cornette and Shanks's for the haze.
fn phasesFor(cosine: f32) -> vec2f {
  let g = air.mieAnisotropy;
  let spread = 1.0 + g * g - 2.0 * g * cosine;
  let rayleigh = 3.0 / (16.0 * PI) * (1.0 + cosine * cosine);
  return rayleigh * vec2f(1.0, 2.0 * (1.0 - g * g) / ((2.0 + g * g) * spread * sqrt(spread)));
}

struct Scattering {
  light: vec3f,
  transmittance: vec3f,
  // The light that would arrive if the air were bathed in a radiance of 1 from all sides.
  transfer: vec3f,
}

// Integrates along `span` metres of a unit ray. `steps` may be fractional, so that it can vary across a picture
// without leaving bands.
fn scatter(start: vec3f, ray: vec3f, span: f32, sun: vec3f, phases: vec2f, steps: f32) -> Scattering {
  var out = Scattering(vec3f(0.0), vec3f(1.0), vec3f(0.0));
  // Steps grow with the square of their distance from the lowest point, where the air is densest.
  let lowest = clamp(-dot(start, ray), 0.0, span);
  let before = sqrt(lowest);
  let range = before + sqrt(span - lowest);
  var previous = 0.0;
  for (var i = 0.0; i < steps; i += 1.0) {
    let root = min((i + 1.0) / steps, 1.0) * range - before;
    let next = lowest + root * abs(root);
    let position = start + 0.5 * (previous + next) * ray;
    let distance = max(length(position), 1e-3);
    let height = distance - air.radius;
    let sunCosine = dot(position, sun) / distance;
    let stride = max(next - previous, 0.0);
    let medium = mediumAt(height, stride * dot(position, ray) / distance);
    let scattering = medium.rayleigh + medium.mie;
    let source = sunlightAt(height, sunCosine) * (medium.rayleigh * phases.x + medium.mie * phases.y)
      + readSunTable(multipleTable, height, sunCosine) * scattering;
    let depth = medium.extinction * stride;
    let kept = exp(-depth);
    // The mean transmittance within the step. For a thin step its series avoids 0/0.
    let mean = select((1.0 - kept) / max(depth, vec3f(1e-3)), 1.0 - 0.5 * depth, depth < vec3f(1e-3));
    let weight = out.transmittance * mean * stride;
    out.light += weight * source;
    out.transfer += weight * scattering;
    out.transmittance *= kept;
    previous = next;
  }
  return out;
}

// The distances at which a ray enters and leaves the cone of the body's full shadow, within `span`.
fn crossShadow(start: vec3f, ray: vec3f, span: f32, sun: vec3f) -> vec2f {
  let behind = vec2f(dot(start, sun) / air.radius, dot(ray, sun));
  let offAxis = start / air.radius - behind.x * sun;
  let drift = ray - behind.y * sun;
  let width = vec2f(1.0, 0.0) + SUN_RADIUS * behind;
  let a = max(dot(drift, drift) - width.y * width.y, 1e-8);
  let middle = (width.x * width.y - dot(offAxis, drift)) / a;
  let half = sqrt(max(middle * middle - (dot(offAxis, offAxis) - width.x * width.x) / a, 0.0));
  let crossing = clamp((middle + vec2f(-half, half)) * air.radius, vec2f(0.0), vec2f(span));
  let isBehind = behind.x + behind.y * 0.5 * (crossing.x + crossing.y) / air.radius < 0.0;
  return select(vec2f(span), crossing, half > 0.0 && crossing.y > crossing.x && isBehind);
}

// Like `scatter`, with as many steps as the ray needs. Sunlight changes fastest at the edge of the body's shadow, so the
// ray is cut there. `detail` scales the steps.
fn scatterFinely(start: vec3f, ray: vec3f, span: f32, sun: vec3f, detail: f32) -> Scattering {
  let ends = vec4f(0.0, crossShadow(start, ray, span, sun), span);
  let lowestSun = min(dot(start, sun), dot(start + span * ray, sun)) / air.radius;
  let twilight = 1.0 - smoothstep(0.02, 0.2, lowestSun);
  var out = Scattering(vec3f(0.0), vec3f(1.0), vec3f(0.0));
  for (var part = 0; part < 3 && ends[part] < span; part++) {
    let length = ends[part + 1] - ends[part];
    // A step for every few scale heights is enough for the short paths that fill most of a picture.
    let steps = min(1.0 + 2.6 * sqrt(length / air.rayleighHeight), 44.0) * select(1.0 + 1.6 * twilight, 1.0, part == 1);
    let path = scatter(start + ends[part] * ray, ray, length, sun, phasesFor(dot(ray, sun)), max(detail * steps, 1.0));
    out.light += out.transmittance * path.light;
    out.transmittance *= path.transmittance;
  }
  return out;
}
