// Finds the rocks in view. Each size has a grid in the rings' plane, and a cell's hash says what it holds.

struct RockDraw {
  indexCount: u32,
  instanceCount: atomic<u32>,
  firstIndex: u32,
  baseVertex: u32,
  firstInstance: u32,
}

@group(1) @binding(0) var<storage, read_write> rocks: array<RingRock>;
@group(1) @binding(1) var<storage, read_write> draws: array<RockDraw>;

fn isInView(place: vec3f, radius: f32) -> bool {
  let tangents = vec2f(length(frame.right), length(frame.up));
  let aside = abs(vec2f(dot(place, frame.right), dot(place, frame.up))) / tangents;
  return all(aside - tangents * dot(place, frame.forward) < radius * sqrt(1.0 + tangents * tangents));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn selectRocks(@builtin(global_invocation_id) id: vec3u) {
  let size = id.x / (GRID_CELLS * GRID_CELLS);
  let grid = grids[size];
  let step = vec2i(vec2u(id.x, id.x / GRID_CELLS) % GRID_CELLS) - GRID_CELLS / 2;
  let seed = hashCell(grid.cell + vec3i(step.x, i32(size), step.y), RING_SEED);
  let spot = signedBytes(seed);
  let traits = signedBytes(hash(seed));
  let level = (vec2f(step) + 0.5 + 0.5 * spot.xy - grid.camera) * grid.size;
  // Most lie near the middle plane, the large ones most of all.
  let height = THICKNESS * (0.16 + 0.035 * f32(size)) * (spot.z + spot.w) * (1.0 + 0.6 * traits.w * traits.w);
  let place = vec3f(level.x, height - ring.camera.y, level.y);
  let distance = length(place);
  let range = grid.size * (GRID_CELLS / 2 - 1);
  let fullRadius = grid.size / ROCK_SPACING * exp2(0.5 * traits.x);
  if (distance > range || !isInView(place, ROCK_REACH * fullRadius) || crossSphere(place / distance, 0.0).x < distance) {
    return;
  }
  let matter = matterAt(place, 0.0, 1e-9);
  let plenty = matter.cover * sqrt(1.0 - exp(-0.7 * matter.depth));
  // Nothing is switched on or off: a rock grows as it nears, and makes way for the camera.
  let growth = saturate(20.0 * (plenty - 0.5 - 0.5 * traits.y)) * (1.0 - smoothstep(0.6, 1.0, distance / range));
  let radius = min(fullRadius * growth, 0.3 * distance);
  if (radius <= 0.0) {
    return;
  }
  let pixels = radius / (distance * frame.pixelAngle);
  let form = u32(pixels > 5.0) + u32(pixels > 14.0) + u32(pixels > 40.0);
  let position = fromCenter(place);
  let daylight = pastBody(position, 0.0);
  let albedo = albedoAt(place, matter.shade + 1.5 * traits.z);
  // Other rocks shade this one, and light it.
  let sun = daylight * exp(-SEEPAGE * depthToSun(matter.depth, height) * (0.45 + 0.4 * traits.w));
  let around = daylight * (1.0 - exp(-matter.depth)) * sqrt(abs(frame.sun.y));
  rocks[form * MOST_ROCKS + atomicAdd(&draws[form].instanceCount, 1u)] = RingRock(place, radius, albedo, seed, sun, around);
}
