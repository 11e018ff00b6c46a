// Makes one level of a page of heights from the level below.

@group(0) @binding(0) var finer: texture_2d<f32>;
@group(0) @binding(1) var coarser: texture_storage_2d<r32float, write>;

@compute @workgroup_size(8, 8)
fn halve(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= textureDimensions(coarser))) {
    return;
  }
  var sum = 0.0;
  for (var i = 0u; i < 4u; i++) {
    sum += textureLoad(finer, 2u * id.xy + vec2u(i & 1u, i >> 1u), 0).r;
  }
  textureStore(coarser, id.xy, vec4f(0.25 * sum));
}
