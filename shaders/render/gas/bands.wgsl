// The colour of a giant's clouds: stripes of latitude, stirred by storms and by eddies of every size.

@group(2) @binding(0) var<uniform> gas: Gas;

// Storms and eddies are this many times as wide as they are tall.
const OVAL = vec3f(1.0, 1.7, 1.0);
// Turns at a storm's centre.
const STORM_TWIST = 0.85;
// The largest eddies to a radius, the ratio to the next, and the most sizes.
const EDDY_FREQUENCY = 6.0;
const EDDY_RATIO = 2.1;
const EDDY_SIZES = 8u;
// How far an eddy carries the stripes in each of two steps, in its own widths.
const EDDY_CARRY = 0.17;

// Into the frame that flows east with the zones, or with −1 west with the belts.
fn withFlow(v: vec3f, way: f32) -> vec3f {
  let sine = way * gas.drift.y;
  return vec3f(gas.drift.x * v.x - sine * v.z, v.y, sine * v.x + gas.drift.x * v.z);
}

fn stormAt(index: u32) -> vec4f {
  let column = index & 3u;
  return select(select(gas.storms2[column], gas.storms1[column], index < 8u), gas.storms0[column], index < 4u);
}

// Above 0 in a zone and below in a belt. The bands are uneven, and the equator is a zone.
fn zonality(sinLat: f32) -> f32 {
  let phase = signedBytes(reseed(gas.seed, 99u));
  let latitude = sinLat * (1.0 + 0.3 * sinLat * sinLat);
  return wave(0.36 * gas.belts * latitude + 0.25 + 0.09 * wave(0.83 * latitude + phase.x) + 0.05 * wave(2.3 * latitude + phase.y));
}

// The weights of the eastward and the westward flow. Their squares sum to 1, which keeps a blend of noises as strong.
fn flowsAt(zone: f32) -> vec2f {
  let eastward = smoothstep(-0.35, 0.35, zone);
  return sqrt(saturate(vec2f(eastward, 1.0 - eastward)));
}

// The way that the gas swirls at a place. It is the curl of a noise, so it neither gathers nor thins.
fn eddy(place: vec3f, frequency: f32, way: f32, seed: u32) -> vec3f {
  let at = withFlow(place, way) * OVAL * frequency;
  return cross(place, withFlow(gradientNoise(vec3i(floor(at)), fract(at), seed).yzw, -way)) / OVAL;
}

// Smooth noise along one axis, from −1 to 1.
fn streak(x: f32, seed: u32) -> vec2f {
  let cell = bitcast<u32>(i32(floor(x)));
  return mix(signedBytes(reseed(seed, cell)).xy, signedBytes(reseed(seed, cell + 1u)).xy, smoothstep(0.0, 1.0, fract(x)));
}

// `pixel` is the size of a pixel there, in radians.
fn bandColor(up: vec3f, pixel: f32) -> vec3f {
  var place = up;
  // How much of the place is in the great storm, in a small one, and in the wake round either.
  var stormy = vec3f(0.0);
  for (var i = 0u; i < gas.stormCount; i++) {
    let storm = stormAt(i);
    let way = (place - storm.xyz) * OVAL;
    let squared = dot(way, way) / (storm.w * storm.w);
    let turns = sign(storm.w) * STORM_TWIST * exp(-1.1 * squared);
    let outward = dot(way, storm.xyz) * storm.xyz;
    place = storm.xyz + (outward + (way - outward) * wave(turns + 0.25) + cross(storm.xyz, way) * wave(turns)) / OVAL;
    let heart = 1.0 - smoothstep(0.35, 0.8, squared);
    stormy += vec3f(select(vec2f(0.0, heart), vec2f(heart, 0.0), i == 0u), exp(-0.25 * squared));
  }

  // Zones are calm. Belts, the shear beside them, the poles and the wakes of storms are not.
  let zone = zonality(up.y);
  let ways = flowsAt(zone);
  let unrest = gas.turbulence * (mix(1.0, 0.55, smoothstep(0.3, 1.0, zone)) + 0.5 * up.y * up.y + 0.3 * saturate(stormy.z));
  var frequency = EDDY_FREQUENCY;
  for (var step = 0u; step < 2u * EDDY_SIZES && frequency * pixel < 0.3; step++) {
    let size = step >> 1u;
    var swirl = vec3f(0.0);
    if (ways.x > 0.0) {
      swirl = ways.x * eddy(place, frequency, 1.0, gas.seed + size);
    }
    if (ways.y > 0.0) {
      swirl += ways.y * eddy(place, frequency, -1.0, gas.seed - size - 1u);
    }
    // The largest eddies only make the bands wander.
    let strength = unrest * min(0.5 + 0.6 * f32(size), 1.9) * saturate(2.0 - 6.7 * frequency * pixel);
    place += swirl * (EDDY_CARRY * strength / frequency);
    frequency *= select(1.0, EDDY_RATIO, (step & 1u) == 1u);
  }

  var streaks = vec2f(0.0);
  var weight = 0.5;
  for (var stripes = 17.0; stripes < 4000.0; stripes *= 2.3) {
    streaks += weight * saturate(1.5 - 3.0 * stripes * pixel) * streak(place.y * stripes, gas.seed + u32(stripes));
    weight *= 0.85;
  }
  // Contrast fades toward the poles.
  let polar = smoothstep(0.62, 0.97, abs(place.y) + 0.06 * streaks.y);
  let paleness = smoothstep(-1.35, 1.1, zonality(place.y) * (1.0 - 0.75 * abs(place.y)) + streaks.x);
  var color = mix(gas.beltColor, gas.zoneColor, paleness) * exp2(streaks.y * vec3f(0.3, 0.2, 0.02));
  color = mix(color, gas.polarColor * exp2(0.7 * streaks.x), 0.85 * polar);
  color = mix(color, mix(gas.stormColor, gas.zoneColor, saturate(0.1 + 0.25 * streaks.x)), 0.9 * saturate(stormy.x));
  return saturate(mix(color, gas.zoneColor * exp2(0.2 + 0.2 * streaks.x), 0.8 * saturate(stormy.y)));
}
