// Fills cells with objects. A workgroup halves one cell down to its candidates, and applies the rule to each.
// carry(), show() and paint() are generated from the layers.

@group(0) @binding(0) var<uniform> layers: Layers;
@group(0) @binding(1) var<storage, read> layerData: array<f32>;
@group(0) @binding(2) var<storage, read> populations: array<Population>;
@group(0) @binding(3) var<storage, read> jobs: array<CellJob>;
@group(0) @binding(4) var<storage, read> corners: array<StoredPoint>;
@group(0) @binding(5) var<storage, read_write> placed: array<Placed>;
@group(0) @binding(6) var<storage, read_write> counts: array<u32>;

// Halvings take turns at its two halves. The last one makes sites instead.
var<workgroup> points: array<StoredPoint, 2 * COARSE_POINTS>;
var<workgroup> sites: array<Site, CELL_POINTS>;
var<workgroup> count: atomic<u32>;

fn makePoint(job: CellJob, population: Population, halving: u32, index: u32) {
  let place = gridPlace(index);
  let coarse = select(COARSE_POINTS, 0u, (halving & 1u) == 1u);
  let a = coarse + gridIndex(place >> vec2u(1u));
  let b = coarse + gridIndex((place + 1u) >> vec2u(1u));
  var p = between(points[a], points[b], a != b, job.anchor, job.baseHeight);
  p.level = population.level - CELL_HALVINGS + halving;
  carry(&p);
  if (halving < CELL_HALVINGS) {
    let traits = vec4f(p.roughness, p.moisture, p.steepness, p.shade);
    points[COARSE_POINTS - coarse + index] = StoredPoint(p.offset, p.rise, p.slope, p.seed, traits);
  } else {
    p.edge = 0.0;
    show(&p);
    p.color = vec3f(BARE_COLOR);
    paint(&p);
    sites[index] = siteAt(p, population);
  }
}

// A triangle's sites, in the order that `childCorners` would give them. Every other one in a row is upside down.
fn cornersOf(triangle: u32) -> vec3u {
  let row = u32(sqrt(f32(triangle) + 0.5));
  let along = triangle - row * row;
  let top = gridIndex(vec2u(row, along >> 1u));
  let below = top + row + 1u;
  return select(vec3u(top, below, below + 1u), vec3u(below + 1u, top + 1u, top), (along & 1u) == 1u);
}

fn tryCandidate(job: CellJob, population: Population, triangle: u32) {
  let indices = cornersOf(triangle);
  let a = sites[indices.x];
  let b = sites[indices.y];
  let c = sites[indices.z];
  let candidate = candidateIn(a, b, c, population);
  let site = siteWithin(a, b, c, candidate);
  let area = 0.5 * length(cross((b.offset - a.offset) * layers.radius, (c.offset - a.offset) * layers.radius));
  let height = job.baseHeight + site.rise;
  if (stands(site, area, height, population)) {
    let anchor = vec3f(job.anchor) * ANCHOR_UNIT;
    let up = anchor + site.offset;
    placed[job.slot * CELL_CANDIDATES + atomicAdd(&count, 1u)] = Placed(
      site.offset * (layers.radius + height) + anchor * site.rise,
      candidate.size,
      site.seed,
      pack4x8unorm(toneOf(site, up, height, population)),
      pack4x8unorm(vec4f(sqrt(saturate(site.color)), site.traits.z)),
      pack4x8snorm(vec4f(normalize(up - site.slope), 0.0)),
    );
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn placeCell(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let job = jobs[group.x];
  let population = populations[job.population];
  if (thread < 3u) {
    points[thread] = corners[3u * group.x + thread];
  }
  workgroupBarrier();
  for (var halving = 1u; halving <= CELL_HALVINGS; halving++) {
    for (var index = thread; index < latticePoints(1u << halving); index += WORKGROUP_SIZE) {
      makePoint(job, population, halving, index);
    }
    workgroupBarrier();
  }
  for (var triangle = thread; triangle < CELL_CANDIDATES; triangle += WORKGROUP_SIZE) {
    tryCandidate(job, population, triangle);
  }
  workgroupBarrier();
  if (thread == 0u) {
    counts[job.slot] = atomicLoad(&count);
  }
}
