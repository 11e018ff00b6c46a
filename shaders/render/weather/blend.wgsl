// Cross-fades two epochs into the map that the clouds read.

@group(0) @binding(0) var<uniform> climate: Climate;
@group(0) @binding(1) var linearSampler: sampler;
@group(0) @binding(2) var evenEpoch: texture_2d_array<f32>;
@group(0) @binding(3) var oddEpoch: texture_2d_array<f32>;
@group(0) @binding(4) var<storage> evenThreshold: f32;
@group(0) @binding(5) var<storage> oddThreshold: f32;
@group(0) @binding(6) var land: texture_2d_array<f32>;
@group(0) @binding(7) var map: texture_storage_2d_array<rgba16float, write>;

@compute @workgroup_size(GROUP_SIDE, GROUP_SIDE)
fn blend(@builtin(global_invocation_id) id: vec3u) {
  let up = texelDirection(id, MAP_SIDE);
  // An epoch with no share may hold any time, and must leave no trace even in the last bit.
  var weather = vec3f(0.0);
  if (climate.oddShare < 1.0) {
    weather += (1.0 - climate.oddShare) * (textureLoad(evenEpoch, id.xy, id.z, 0).xyz - vec3f(evenThreshold, 0.0, 0.0));
  }
  if (climate.oddShare > 0.0) {
    weather += climate.oddShare * (textureLoad(oddEpoch, id.xy, id.z, 0).xyz - vec3f(oddThreshold, 0.0, 0.0));
  }
  textureStore(map, id.xy, id.z, vec4f(weather, readHemmed(land, linearSampler, LAND_SIDE, 0, cubePlace(up)).x));
}
