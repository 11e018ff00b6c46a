// Twin of src/surface/layers/continents.ts, which explains the numbers.

fn raiseContinents(p: ptr<function, Point>, level: u32, s: NoiseSettings) {
  const WARP = 0.3;
  const INLAND_RISE = 0.3;
  const OCEAN_DEPTH = 0.6;
  const UPLIFT = 0.42;
  // Of the land, the mountain belts, their activity and the climate.
  const FREQUENCIES = vec4f(1.0, 1.6, 2.3, 1.9);
  const OCTAVES = vec4u(7u, 4u, 3u, 4u);
  const GAINS = vec4f(0.56, 0.45, 0.6, 0.55);
  const SEEDS = vec4u(0u, 4u, 5u, 6u);

  let direction = (*p).direction;
  var warps: array<vec4f, 3>;
  for (var axis = 0u; axis < 3u; axis++) {
    warps[axis] = (WARP / s.frequency) * fractalNoise(direction, 1.7 * s.frequency, 2u, 0.45, s.seed + 1u + axis);
  }
  let warped = direction + vec3f(warps[0].x, warps[1].x, warps[2].x);
  // One call in a loop compiles much sooner than four.
  var fields: mat4x4f;
  for (var i = 0; i < 4; i++) {
    fields[i] = fractalNoise(warped, FREQUENCIES[i] * s.frequency, OCTAVES[i], GAINS[i], s.seed + SEEDS[i]);
  }
  let land = fields[0];
  let belt = fields[1];
  let activity = fields[2];
  let climate = fields[3];

  let inland = land.x - s.coast;
  let crest = 1.0 / (1.0 + 90.0 * belt.x * belt.x);
  let isActive = smoothstep(-0.25, 0.25, activity.x);
  let ashore = smoothstep(-0.04, 0.1, inland);
  let range = crest * isActive * ashore;
  let height = INLAND_RISE * inland - OCEAN_DEPTH * smoothstep(0.02, 0.2, -inland) + UPLIFT * range;
  let byLand = INLAND_RISE + OCEAN_DEPTH * smoothstepSlope(0.02, 0.2, -inland)
    + UPLIFT * crest * isActive * smoothstepSlope(-0.04, 0.1, inland);
  let byBelt = UPLIFT * isActive * ashore * -180.0 * belt.x * crest * crest;
  let byActivity = UPLIFT * crest * ashore * smoothstepSlope(-0.25, 0.25, activity.x);

  let slope = (s.relief / s.radius) * (byLand * land.yzw + byBelt * belt.yzw + byActivity * activity.yzw);
  raise(p, s.relief * height, slope + mat3x3f(warps[0].yzw, warps[1].yzw, warps[2].yzw) * slope);
  (*p).roughness *= mix(s.plains, 1.0, range);

  let sinLat = abs(direction.y);
  let subtropics = smoothstep(0.15, 0.38, sinLat) * (1.0 - smoothstep(0.45, 0.7, sinLat));
  (*p).moisture = 0.72 + 0.7 * climate.x - 0.36 * subtropics - 0.55 * max(inland, 0.0);
}
