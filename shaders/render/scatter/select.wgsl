// A workgroup takes one cell's objects, and fades them, stands them on the drawn ground, culls them and batches them.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> batches: Batches;
@group(0) @binding(2) var<storage, read> populations: array<Population>;
@group(0) @binding(3) var<storage, read> placed: array<Placed>;
@group(0) @binding(4) var<storage, read> counts: array<u32>;
@group(0) @binding(5) var<storage, read> cells: array<CellInView>;
@group(0) @binding(6) var<storage, read> wedges: array<Wedge>;
@group(0) @binding(7) var<storage, read> drawnHeights: array<f32>;
@group(0) @binding(8) var<storage, read_write> instances: array<Instance>;
@group(0) @binding(9) var<storage, read_write> drawArguments: array<atomic<u32>>;

struct Batches {
  @align(16) all: array<Batch, BATCHES>,
}

var<workgroup> leafUnderCell: u32;

// Metres outside each side of the view.
fn outside(position: vec3f) -> vec4f {
  let tangents = vec2f(length(frame.right), length(frame.up));
  let aside = vec2f(dot(position, frame.right), dot(position, frame.up)) / tangents;
  return (vec4f(aside, -aside) - tangents.xyxy * dot(position, frame.forward)) * inverseSqrt(1.0 + tangents * tangents).xyxy;
}

fn append(batch: Batch, instance: Instance) {
  let counter = DRAW_WORDS * batch.firstDraw + 1u;
  let index = atomicAdd(&drawArguments[counter], 1u);
  if (index >= batch.capacity) {
    atomicSub(&drawArguments[counter], 1u);
    return;
  }
  instances[batch.start + index] = instance;
  for (var part = 1u; part < batch.parts; part++) {
    atomicAdd(&drawArguments[counter + DRAW_WORDS * part], 1u);
  }
}

fn selectObject(cell: CellInView, population: Population, object: Placed) {
  let unmoved = cell.origin + object.offset;
  let distance = length(unmoved);
  // Each object ends at a distance of its own, so that they thin out and leave no ring.
  let luck = 0.72 + 0.28 * signedBytes(object.seed).x;
  let faded = distance / (population.range * luck * sqrt(object.size / population.maxSize));
  let growth = cell.growth * (1.0 - smoothstep(0.65, 1.0, faded));
  if (growth <= 0.0) {
    return;
  }
  let height = drawnHeight(unmoved, leafUnder(unmoved, leafUnderCell));
  let up = normalize(frame.zenith + unmoved / (frame.radius + frame.altitude));
  let position = unmoved + up * (height - altitudeOf(unmoved, frame.zenith, frame.altitude, frame.radius));
  // An object outside the view may cast its shadow into it.
  let shadow = object.size * min(population.longestShadow, 1.0 / max(dot(up, frame.sun), 0.01));
  let middle = position + 0.4 * object.size * up;
  if (any(min(outside(middle), outside(middle - shadow * frame.sun)) > vec4f(population.reach * object.size))) {
    return;
  }
  let form = clamp(log2(distance / (population.fullWithin * object.size) + 1e-6) / population.formStep, 0.0, population.lastForm);
  append(
    batches.all[population.firstBatch + u32(form)],
    Instance(
      position, object.size, object.seed, object.tone, object.groundTone, object.groundNormal,
      height, growth, form, smoothstep(0.2, 1.05, faded),
    ),
  );
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn selectCell(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let cell = cells[group.x];
  let count = counts[cell.slot];
  if (thread == 0u && count > 0u) {
    leafUnderCell = leafUnder(cell.origin, 0u);
  }
  workgroupBarrier();
  for (var index = thread; index < count; index += WORKGROUP_SIZE) {
    selectObject(cell, populations[cell.population], placed[cell.slot * CELL_CANDIDATES + index]);
  }
}
