// A workgroup applies the rule to every candidate of one cell, and keeps the objects that stand.

@group(0) @binding(0) var<storage, read> populations: array<Population>;
@group(0) @binding(1) var<storage, read> jobs: array<CellJob>;
@group(0) @binding(2) var<storage, read> sites: array<Site>;
@group(0) @binding(3) var<storage, read_write> placed: array<Placed>;
@group(0) @binding(4) var<storage, read_write> counts: array<u32>;
@group(1) @binding(0) var<uniform> work: CellWork;

var<workgroup> count: atomic<u32>;

// A triangle's sites, in the order that `childCorners` would give them. Every other one in a row is upside down.
fn cornersOf(triangle: u32) -> vec3u {
  let row = u32(sqrt(f32(triangle) + 0.5));
  let along = triangle - row * row;
  let top = gridIndex(vec2u(row, along >> 1u));
  let below = top + row + 1u;
  return select(vec3u(top, below, below + 1u), vec3u(below + 1u, top + 1u, top), (along & 1u) == 1u);
}

fn tryCandidate(job: CellJob, population: Population, indices: vec3u) {
  let a = sites[indices.x];
  let b = sites[indices.y];
  let c = sites[indices.z];
  let candidate = candidateIn(a, b, c, population);
  let site = siteWithin(a, b, c, candidate);
  let area = 0.5 * length(cross((b.offset - a.offset) * work.radius, (c.offset - a.offset) * work.radius));
  let height = job.baseHeight + site.rise;
  if (stands(site, area, height, population)) {
    let anchor = vec3f(job.anchor) / f32(1u << ANCHOR_BITS);
    let up = anchor + site.offset;
    placed[job.slot * CELL_CANDIDATES + atomicAdd(&count, 1u)] = Placed(
      site.offset * (work.radius + height) + anchor * site.rise,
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
  let job = jobs[work.firstJob + group.x];
  for (var triangle = thread; triangle < CELL_CANDIDATES; triangle += WORKGROUP_SIZE) {
    tryCandidate(job, populations[job.population], group.x * CELL_POINTS + cornersOf(triangle));
  }
  workgroupBarrier();
  if (thread == 0u) {
    counts[job.slot] = atomicLoad(&count);
  }
}
