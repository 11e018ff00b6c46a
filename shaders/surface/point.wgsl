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
  edge: f32,
  color: vec3f,
  glow: f32,
  grass: f32,
  forest: f32,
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

fn looseSand(p: Point) -> f32 {
  return quickSmoothstep(0.25, 0.7, -p.moisture);
}

// The midpoint of an edge by the cubic Hermite rule or, if it is not new, `a` itself.
fn between(a: StoredPoint, b: StoredPoint, isNew: bool, anchor: vec3i, baseHeight: f32) -> Point {
  var p: Point;
  p.anchor = anchor;
  p.offset = a.offset;
  p.direction = vec3f(anchor) * ANCHOR_UNIT + a.offset;
  p.rise = a.rise;
  p.slope = a.slope;
  p.seed = a.seed;
  var traits = a.traits;
  if (isNew) {
    let chord = b.offset - a.offset;
    let x = 0.25 * dot(chord, chord);
    let c = sqrt(1.0 - x);
    // The factor is 1/c - 1, the bulge of the sphere over the chord, written without the subtraction.
    let step = 0.5 * chord + (p.direction + 0.5 * chord) * (x / (c * (1.0 + c)));
    p.offset += step;
    p.direction += step;

    let climbA = dot(a.slope, chord);
    let climbB = dot(b.slope, chord);
    let correction = 0.375 * ((b.rise - a.rise) / layers.radius - 0.5 * (climbA + climbB)) / x;
    p.rise = 0.5 * (a.rise + b.rise);
    p.slope = vec3f(0.0);
    raise(&p, 0.125 * layers.radius * (climbA - climbB), 0.5 * (a.slope + b.slope) + correction * chord);
    p.edge = sqrt(x) * layers.radius;
    p.seed = hash(a.seed + b.seed);
    traits = 0.5 * (a.traits + b.traits);
  }
  p.height = baseHeight + p.rise;
  p.roughness = traits.x;
  p.moisture = traits.y;
  p.steepness = traits.z;
  p.shade = traits.w;
  return p;
}

struct Place {
  cell: vec3i,
  // From 0 to 1 on each axis.
  within: vec3f,
}

// Where a point is in a cubic lattice with 2^octave cells to the radius, moved by `shift` cells. Exact at any octave.
fn locate(p: Point, octave: u32, shift: vec3f) -> Place {
  let coarser = ANCHOR_BITS - min(octave, ANCHOR_BITS);
  let rest = vec3f(p.anchor & vec3i((1i << coarser) - 1)) * ANCHOR_UNIT;
  let place = (rest + p.offset) * powerOfTwo(octave) + shift;
  let cell = floor(place);
  let whole = (p.anchor >> vec3u(coarser)) * (1i << (octave + coarser - ANCHOR_BITS));
  return Place(whole + vec3i(cell), place - cell);
}
