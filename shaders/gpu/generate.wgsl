// One halving of many patches at once: a thread takes a coarse vertex and the triangle below it, and makes that
// vertex and the triangle's three midpoints at the next level.
// carry(), show() and paint() are generated from the layers, and hold only what these patches' level needs.

@group(0) @binding(0) var<uniform> layerSettings: Layers;
@group(0) @binding(1) var<storage, read> layerData: array<f32>;
@group(0) @binding(2) var<storage, read> patches: array<Patch>;
@group(0) @binding(3) var<storage, read> nodeList: array<u32>;
// The position from the patch's origin, and the height above its base height.
@group(0) @binding(4) var<storage, read_write> vertices: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> tileShapes: array<u32>;
@group(0) @binding(6) var<storage, read_write> tileColors: array<u32>;
@group(0) @binding(7) var mapSheets: texture_2d_array<f32>;
@group(1) @binding(0) var<uniform> halving: Halving;
@group(1) @binding(1) var<storage, read> coarse: array<StoredPoint>;
@group(1) @binding(2) var<storage, read_write> fine: array<StoredPoint>;

// Read once for all of a thread's vertices.
var<private> layers: Layers;

struct Job {
  node: u32,
  anchor: vec3i,
  baseHeight: f32,
  level: u32,
  fineStart: u32,
  edits: u32,
  // A shared shader makes either points and vertices, or texels.
  isTile: bool,
}

fn editWord(index: u32) -> f32 {
  return bitcast<f32>(nodeList[index]);
}

fn load(index: u32) -> StoredPoint {
  let source = &coarse[index];
  var point = StoredPoint((*source).offset, (*source).rise, (*source).slope, (*source).seed, vec4f(1.0, 0.5, 0.0, 0.0));
  if (!IS_PLAIN) {
    point.traits = (*source).traits;
  }
  return point;
}

fn emit(job: Job, index: u32, a: StoredPoint, b: StoredPoint, isNew: bool) {
  var p = between(a, b, isNew, job.anchor, job.baseHeight);
  p.level = job.level;
  carry(&p);
  if (WRITES_POINTS && !(IS_SHARED && job.isTile)) {
    let to = &fine[job.fineStart + index];
    (*to).offset = p.offset;
    (*to).rise = p.rise;
    (*to).slope = p.slope;
    (*to).seed = p.seed;
    if (!IS_PLAIN) {
      (*to).traits = vec4f(p.roughness, p.moisture, p.steepness, p.shade);
    }
  }

  p.edge = 0.0;
  show(&p);
  if (SHOWS_EDITS) {
    applyEdits(&p, job.edits);
  }
  let radius = layers.radius + p.height;
  if (WRITES_VERTICES && !(IS_SHARED && job.isTile)) {
    let position = p.offset * radius + vec3f(p.anchor) * ANCHOR_UNIT * p.rise;
    vertices[job.node * PATCH_POINTS + index] = vec4f(position, p.rise);
  }
  if (WRITES_TEXELS && (!IS_SHARED || job.isTile)) {
    p.color = vec3f(BARE_COLOR);
    paint(&p);
    let normal = p.direction - p.slope * (layers.radius / radius);
    let bits = packTexel(Texel(normal, p.height, sqrt(saturate(p.color)), saturate(p.glow)));
    tileShapes[job.node * TILE_POINTS + index] = bits.x;
    tileColors[job.node * TILE_POINTS + index] = bits.y;
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn halve(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let thread = threadIndex(id, groups);
  let coarsePoints = latticePoints(halving.coarseSize);
  let number = thread / coarsePoints;
  if (number >= halving.jobCount) {
    return;
  }
  layers = layerSettings;
  let head = 2u * (halving.firstJob + number);
  let node = nodeList[head];
  let fineStart = halving.fineStart + number * latticePoints(2u * halving.coarseSize);
  let level = patches[node].depth + halving.count;
  let job = Job(node, patches[node].anchor, patches[node].baseHeight, level, fineStart, nodeList[head + 1u], 2u * halving.coarseSize == TILE_SIZE);

  let place = gridPlace(thread - number * coarsePoints);
  // The last row has no triangles below it.
  let hasTriangle = place.x < halving.coarseSize;
  let top = halving.coarseStart + thread;
  let a = load(top);
  let b = load(select(top, top + place.x + 1u, hasTriangle));
  let c = load(select(top, top + place.x + 2u, hasTriangle));
  let own = gridIndex(2u * place);
  let below = own + 2u * place.x + 1u;
  let indices = vec4u(own, below, below + 2u * place.x + 3u, below + 1u);

  if (IS_PLAIN) {
    emit(job, indices.x, a, a, false);
    if (hasTriangle) {
      emit(job, indices.y, a, b, true);
      emit(job, indices.z, b, c, true);
      emit(job, indices.w, c, a, true);
    }
  } else {
    // Four copies of heavy stages would take seconds to compile.
    var start = a;
    var end = a;
    var next = b;
    var last = c;
    for (var i = 0; i < select(1, 4, hasTriangle); i++) {
      emit(job, indices[i], start, end, i > 0);
      start = end;
      end = next;
      next = last;
      last = a;
    }
  }
}
