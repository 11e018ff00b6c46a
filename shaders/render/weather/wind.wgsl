// The wind and the rising of the air, for every step of a spin-up: belts, eddies and cyclones.
// Lengths are in radii and speeds in the `wind` setting. Lift is the rate at which relative humidity grows.

@group(0) @binding(0) var<uniform> climate: Climate;
@group(0) @binding(1) var<storage> spinUp: SpinUp;
@group(0) @binding(2) var winds: texture_storage_2d_array<rgba16float, write>;

const EDDY_FREQUENCY = 3.4;
const EDDY_SPEED = 0.32;
const EDDY_LIFT = 4.0;
const STORM_SPEED = 3.4;
const STORM_LIFT = 0.5;

// Trades, westerlies and polar easterlies. Air rises where the trades meet and along the storm tracks, and sinks between.
fn belts(up: vec3f, meander: f32) -> vec4f {
  let sine = up.y + 0.12 * meander * (1.0 - up.y * up.y);
  let poleward = abs(sine);
  let spin = -0.8 + 2.6 * smoothstep(0.36, 0.7, poleward) - 2.3 * smoothstep(0.86, 0.98, poleward);
  let northward = -2.2 * sine * bell(sine / 0.25);
  let lift = 4.2 * bell(sine / 0.08) - 2.6 * bell((poleward - 0.36) / 0.2) + 0.9 * bell((poleward - 0.82) / 0.14);
  return vec4f(spin * vec3f(up.z, 0.0, -up.x) + northward * (vec3f(0.0, 1.0, 0.0) - up.y * up), lift);
}

fn vortex(up: vec3f, storm: Storm) -> vec4f {
  let offset = (up - storm.center) / storm.radius;
  let falloff = storm.strength / (1.0 + 0.45 * dot(offset, offset));
  return falloff * falloff * vec4f(STORM_SPEED * sign(storm.center.y) * cross(up, offset), STORM_LIFT);
}

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn wind(@builtin(global_invocation_id) id: vec3u) {
  let up = hemmedDirection(id, WIND_SIDE);
  let step = id.z / 6u;
  // Eddies blow along the contours of a noise, as wind does along those of pressure.
  let pressure = fractalNoise(up + spinUp.steps[step].eddyOffset / EDDY_FREQUENCY, EDDY_FREQUENCY, 3u, 0.42, climate.seed);
  var air = belts(up, pressure.x) + vec4f(EDDY_SPEED * cross(up, pressure.yzw), EDDY_LIFT * pressure.x);
  for (var i = 0u; i < STORM_COUNT; i++) {
    air += vortex(up, spinUp.storms[step * STORM_COUNT + i]);
  }
  textureStore(winds, id.xy, id.z, air);
}
