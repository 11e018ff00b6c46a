// One halving of many cells at once, with a thread for each new point. The last one paints them, and leaves sites.
// carry(), show() and paint() are generated from the layers.

@group(0) @binding(0) var<uniform> layers: Layers;
@group(0) @binding(1) var<storage, read> layerData: array<f32>;
@group(0) @binding(2) var<storage, read> populations: array<Population>;
@group(0) @binding(3) var<storage, read> jobs: array<CellJob>;
// The jobs' corners, and then what each halving but the last has made of one batch of them.
@group(0) @binding(4) var<storage, read_write> points: array<StoredPoint>;
@group(0) @binding(5) var<storage, read_write> sites: array<Site>;
@group(0) @binding(6) var<storage, read> editLists: array<f32>;
@group(0) @binding(7) var mapSheets: texture_2d_array<f32>;
@group(1) @binding(0) var<uniform> work: CellWork;

fn editWord(index: u32) -> f32 {
  return editLists[index];
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn halveCells(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let thread = threadIndex(id, groups);
  let finePoints = latticePoints(1u << work.halving);
  let number = thread / finePoints;
  if (number >= work.jobCount) {
    return;
  }
  let job = jobs[work.firstJob + number];
  let place = gridPlace(thread - number * finePoints);
  let coarse = work.coarseStart + number * latticePoints(1u << (work.halving - 1u));
  let a = coarse + gridIndex(place >> vec2u(1u));
  let b = coarse + gridIndex((place + 1u) >> vec2u(1u));
  var p = between(points[a], points[b], a != b, job.anchor, job.baseHeight);
  p.level = populations[job.population].level - CELL_HALVINGS + work.halving;
  carry(&p);
  if (work.halving < CELL_HALVINGS) {
    let traits = vec4f(p.roughness, p.moisture, p.steepness, p.shade);
    points[work.fineStart + thread] = StoredPoint(p.offset, p.rise, p.slope, p.seed, traits);
    return;
  }
  p.edge = 0.0;
  show(&p);
  applyEdits(&p, job.edits);
  p.color = vec3f(BARE_COLOR);
  paint(&p);
  sites[thread] = siteAt(p, populations[job.population]);
}
