// One halving of many patches at once: a thread makes one vertex from the two that it lies between.
// carry(), show() and paint() are generated from the layers, and hold only what these patches' level needs.

@group(0) @binding(0) var<uniform> layers: Layers;
@group(0) @binding(1) var<storage, read> layerData: array<f32>;
@group(0) @binding(2) var<storage, read> patches: array<Patch>;
@group(0) @binding(3) var<storage, read> nodeList: array<u32>;
// The position from the patch's origin, and the height above its base height.
@group(0) @binding(4) var<storage, read_write> vertices: array<vec4f>;
@group(0) @binding(5) var atlas: texture_storage_2d<rg32uint, write>;
@group(1) @binding(0) var<uniform> halving: Halving;
@group(1) @binding(1) var<storage, read> coarse: array<StoredPoint>;
@group(1) @binding(2) var<storage, read_write> fine: array<StoredPoint>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn halve(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let thread = threadIndex(id, groups);
  let points = latticePoints(halving.size);
  let job = thread / points;
  if (job >= halving.jobCount) {
    return;
  }
  let index = thread - job * points;
  let node = nodeList[halving.firstJob + job];
  let baseHeight = patches[node].baseHeight;
  let place = gridPlace(index);
  let source = halving.coarseStart + job * latticePoints(halving.size >> 1u);
  let a = coarse[source + gridIndex(place >> vec2u(1u))];
  let b = coarse[source + gridIndex((place + 1u) >> vec2u(1u))];

  var p = between(a, b, patches[node].anchor, baseHeight, layers.radius);
  p.level = patches[node].depth + firstTrailingBit(halving.size);
  carry(&p);
  if (WRITES_POINTS) {
    fine[halving.fineStart + thread] = store(p);
  }

  p.isNew = false;
  show(&p);
  let radius = layers.radius + p.height;
  if (WRITES_VERTICES) {
    let position = p.offset * radius + vec3f(p.anchor) * ANCHOR_UNIT * p.rise;
    vertices[node * PATCH_POINTS + index] = vec4f(position, p.rise);
  }
  if (WRITES_TEXELS) {
    p.color = vec3f(BARE_COLOR);
    paint(&p);
    let normal = p.direction - p.slope * (layers.radius / radius);
    let texel = Texel(normal, p.height, sqrt(saturate(p.color)), p.glow);
    textureStore(atlas, atlasTexel(node, place), vec4u(packTexel(texel), 0u, 0u));
  }
}
