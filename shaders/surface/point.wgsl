// Twin of src/surface/point.ts, which says what the fields mean.
//
// An f32 cannot place anything on a planet to better than half a metre. So a point is an exact integer anchor, shared by
// its patch, plus a small offset, and nothing large is ever subtracted.

struct Point {
  // Good to about 1e-7. Use locate() for anything finer than a kilometre.
  direction: vec3f,
  height: f32,
  slope: vec3f,
  seed: u32,
  roughness: f32,
  moisture: f32,
  steepness: f32,
  shade: f32,
  level: u32,
  isNew: bool,
  color: vec3f,
  glow: f32,
  // The direction is exactly anchor / 2^ANCHOR_BITS + offset.
  anchor: vec3i,
  offset: vec3f,
  // The height above the patch's own base height.
  rise: f32,
}

const ANCHOR_UNIT = 1.0 / f32(1u << ANCHOR_BITS);

fn raise(p: ptr<function, Point>, height: f32, gradient: vec3f) {
  (*p).height += height;
  (*p).rise += height;
  (*p).slope += gradient - dot(gradient, (*p).direction) * (*p).direction;
}

// Both ends may be the same vertex, which then stays as it is.
fn between(a: StoredPoint, b: StoredPoint, anchor: vec3i, baseHeight: f32, radius: f32) -> Point {
  var p: Point;
  p.anchor = anchor;
  p.isNew = any(a.offset != b.offset);
  let chord = b.offset - a.offset;
  let middle = 0.5 * (a.offset + b.offset);
  let x = 0.25 * dot(chord, chord);
  let c = sqrt(1.0 - x);
  // This is 1/c - 1, the bulge of the sphere over the chord, written without the subtraction.
  p.offset = middle + (vec3f(anchor) * ANCHOR_UNIT + middle) * (x / (c * (1.0 + c)));
  p.direction = vec3f(anchor) * ANCHOR_UNIT + p.offset;

  let edge = chord * radius;
  let climbA = dot(a.slope, edge);
  let climbB = dot(b.slope, edge);
  let correction = 1.5 * (b.rise - a.rise - 0.5 * (climbA + climbB)) / max(dot(edge, edge), 1e-30);
  p.rise = 0.5 * (a.rise + b.rise);
  p.height = baseHeight + p.rise;
  raise(&p, 0.125 * (climbA - climbB), 0.5 * (a.slope + b.slope) + correction * edge);

  p.seed = select(a.seed, hash(a.seed + b.seed), p.isNew);
  let traits = 0.5 * (a.traits + b.traits);
  p.roughness = traits.x;
  p.moisture = traits.y;
  p.steepness = traits.z;
  p.shade = traits.w;
  return p;
}

fn store(p: Point) -> StoredPoint {
  return StoredPoint(p.offset, p.rise, p.slope, p.seed, vec4f(p.roughness, p.moisture, p.steepness, p.shade));
}

struct Place {
  cell: vec3i,
  // From 0 to 1 on each axis.
  within: vec3f,
}

// Where a point is in a cubic lattice with 2^octave cells to the radius, moved by `shift` cells. Exact at any octave.
// In TypeScript this is simply direction * 2 ** octave + shift.
fn locate(p: Point, octave: u32, shift: vec3f) -> Place {
  let coarser = ANCHOR_BITS - min(octave, ANCHOR_BITS);
  let whole = p.anchor >> vec3u(coarser);
  let rest = vec3f(p.anchor - (whole << vec3u(coarser))) * ANCHOR_UNIT;
  let place = (rest + p.offset) * ldexp(1.0, i32(octave)) + shift;
  let cell = floor(place);
  return Place((whole << vec3u(max(octave, ANCHOR_BITS) - ANCHOR_BITS)) + vec3i(cell), place - cell);
}
