// The disc seen face on: old stars, young stars, dust and glowing gas.

@group(0) @binding(0) var noise: texture_3d<f32>;
@group(0) @binding(1) var repeating: sampler;

// Four fields of mean 0 and deviation 1, which repeat every `period` light-years.
fn clouds(place: vec2f, period: f32, slice: f32) -> vec4f {
  // A slanted cut does not meet itself again.
  let at = place / period;
  return NOISE_SPAN * (textureSampleLevel(noise, repeating, vec3f(at, slice + dot(at, vec2f(0.31, 0.17))), 0.0) - 0.5);
}

fn ridge(angle: f32, sharpness: f32) -> f32 {
  return exp(sharpness * (cos(angle) - 1.0));
}

// Twin of `armsAt` in src/orbit/galaxy/spiral.ts, where `shift` is 0 and `sharpness` 1.
fn armsAt(place: vec2f, shift: f32, sharpness: f32) -> f32 {
  let r = length(place);
  let wobble = 0.13 * sin(place.x / 7300.0 + 1.3) + 0.13 * sin(place.y / 6100.0 + 0.4) + 0.06 * sin((place.x + place.y) / 3100.0);
  let angle = atan2(place.x, place.y) + wobble + shift;
  let wind = log(1.0 + r * r / 64e6);
  let great = ridge(2.0 * (angle + 2.1 * wind + 1.3), 3.0 * sharpness);
  let lesser = 0.7 * smoothstep(11000.0, 27000.0, r) * ridge(3.0 * (angle + 1.55 * wind) + 3.2, 4.0 * sharpness);
  return (great + lesser - great * lesser) * smoothstep(2500.0, 9000.0, r);
}

// At most one round patch in each cell of a grid, and most of them small.
fn knots(place: vec2f, spacing: f32, seed: u32) -> f32 {
  let cell = floor(place / spacing);
  let random = signedBytes(hashCell(vec3i(vec2i(cell), 0), seed));
  let size = 0.5 + 0.5 * random.z;
  let radius = 0.1 + 0.2 * size * size;
  let offset = (place / spacing - cell - 0.5 - (0.5 - radius) * random.xy) / radius;
  let inside = saturate(1.0 - dot(offset, offset));
  return inside * inside * inside * saturate(random.w + 0.4);
}

@fragment
fn drawMap(covered: Covered) -> @location(0) vec4f {
  let place = GALAXY_RADIUS * (2.0 * textureAt(covered.at) - 1.0);
  let r = length(place);
  // The inner disc turns faster, which draws every cloud out along a spiral.
  let twist = 0.72 * log(1.0 + r * r / 16e6);
  let sheared = mat2x2f(cos(twist), -sin(twist), sin(twist), cos(twist)) * place;
  let broad = clouds(sheared, 64000.0, 0.1);
  let fine = clouds(place + 250.0 * broad.zw, 15000.0, 0.4);
  let wisps = clouds(sheared + 130.0 * fine.xy, 27000.0, 0.7);
  let edge = 1.0 - smoothstep(0.55, 1.0, r / GALAXY_RADIUS);

  let stray = (500.0 * broad.x + 200.0 * fine.z) / (r + 5000.0);
  let arms = armsAt(place, stray, 1.0);
  let crest = armsAt(place, 1.6 * stray - 0.02, 3.5);
  // Gas is pressed into lanes on the inner side of each arm.
  let lane = armsAt(place, 1.3 * stray + 0.13, 11.0);

  let old = exp(-r / 10500.0) * edge * (0.75 + 0.6 * arms) * (1.0 + 0.04 * wisps.z);
  let fertile = exp(-r / 24000.0) * edge * smoothstep(3000.0, 15000.0, r);
  let clusters = knots(place, 620.0, 1u) + knots(sheared, 1100.0, 2u);
  let young = fertile * (0.17 + arms * (0.8 + 2.5 * clusters)) * exp(0.25 * broad.y + 0.22 * fine.w + 0.15 * wisps.w);
  let threads = exp(-3.5 * wisps.x * wisps.x) * saturate(0.6 + 0.45 * broad.z);
  let dusty = exp(-r / 26000.0) * edge * smoothstep(600.0, 5000.0, r);
  let dust = dusty * (0.1 + 2.6 * lane * exp(0.5 * wisps.y) + threads * (0.9 + 1.3 * arms)) * exp(0.4 * fine.x);
  let ragged = place + 70.0 * fine.yz;
  let gas = 1.5 * fertile * crest * (knots(ragged, 1900.0, 3u) + knots(ragged, 950.0, 4u) + 0.02) * exp(0.35 * broad.w + 0.5 * fine.y);
  return vec4f(old, young, dust, gas);
}
