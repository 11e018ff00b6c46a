// Twin of src/scene/terrain-surface.ts. Samples lie in square pages, one a layer, and each coarser level has the means
// of four. Places are counted in cells from the first sample.

@group(1) @binding(0) var<uniform> land: Land;
@group(1) @binding(1) var heightPages: texture_2d_array<f32>;
@group(1) @binding(2) var scarPages: texture_2d_array<f32>;

// Four columns or rows in a line: where each is within its page, and which page that is.
struct Run {
  texels: vec4u,
  pages: vec4u,
}

// Beyond the terrain, its edge carries on.
fn runFrom(first: f32, last: f32, level: u32) -> Run {
  let at = vec4u(clamp(first + vec4f(0.0, 1.0, 2.0, 3.0), vec4f(0.0), vec4f(f32(u32(last) >> level))));
  let bits = PAGE_BITS - level;
  return Run(at & vec4u((1u << bits) - 1u), at >> vec4u(bits));
}

fn readPages(pages: texture_2d_array<f32>, columns: Run, i: i32, rows: Run, j: i32, level: u32) -> f32 {
  return textureLoad(pages, vec2u(columns.texels[i], rows.texels[j]), rows.pages[j] * PAGE_COLUMNS + columns.pages[i], level).r;
}

fn readRow(columns: Run, rows: Run, j: i32, level: u32) -> vec4f {
  return vec4f(
    readPages(heightPages, columns, 0, rows, j, level),
    readPages(heightPages, columns, 1, rows, j, level),
    readPages(heightPages, columns, 2, rows, j, level),
    readPages(heightPages, columns, 3, rows, j, level),
  );
}

fn placeInLevel(place: vec2f, level: u32) -> vec2f {
  let span = f32(1u << level);
  return (place - 0.5 * (span - 1.0)) / span;
}

// The four by four samples round a place, each row a column of the matrix.
fn samplesRound(at: vec2f, level: u32) -> mat4x4f {
  let columns = runFrom(floor(at.x) - 1.0, land.last.x, level);
  let rows = runFrom(floor(at.y) - 1.0, land.last.y, level);
  return mat4x4f(readRow(columns, rows, 0, level), readRow(columns, rows, 1, level), readRow(columns, rows, 2, level), readRow(columns, rows, 3, level));
}

fn readLinearly(pages: texture_2d_array<f32>, place: vec2f, level: u32) -> f32 {
  let at = placeInLevel(place, level);
  let columns = runFrom(floor(at.x), land.last.x, level);
  let rows = runFrom(floor(at.y), land.last.y, level);
  let t = fract(at);
  return mix(
    mix(readPages(pages, columns, 0, rows, 0, level), readPages(pages, columns, 1, rows, 0, level), t.x),
    mix(readPages(pages, columns, 0, rows, 1, level), readPages(pages, columns, 1, rows, 1, level), t.x),
    t.y,
  );
}

// Each turns the powers of a fraction into the weights of four samples. The first passes through them; the second
// does not, and does not ring.
const CATMULL_ROM = mat4x4f(0.0, 1.0, 0.0, 0.0, -0.5, 0.0, 0.5, 0.0, 1.0, -2.5, 2.0, -0.5, -0.5, 1.5, -1.5, 0.5);
const B_SPLINE = mat4x4f(1.0, 4.0, 1.0, 0.0, -3.0, 0.0, 3.0, 0.0, 3.0, -6.0, 3.0, 0.0, -1.0, 3.0, -3.0, 1.0) * (1.0 / 6.0);

fn powersOf(t: f32) -> vec4f {
  return vec4f(1.0, t, t * t, t * t * t);
}

// The height, and its slope to the east and the south.
fn surfaceAt(place: vec2f, level: u32, spline: mat4x4f) -> vec3f {
  let at = placeInLevel(place, level);
  let t = fract(at);
  var samples = samplesRound(at, level);
  // Differences keep their digits on high ground.
  let base = vec4f(samples[1].y);
  samples -= mat4x4f(base, base, base, base);
  let across = (spline * powersOf(t.x)) * samples;
  let acrossSlope = (spline * vec4f(0.0, 1.0, 2.0 * t.x, 3.0 * t.x * t.x)) * samples;
  let down = spline * powersOf(t.y);
  let slope = vec2f(dot(acrossSlope, down), dot(across, spline * vec4f(0.0, 1.0, 2.0 * t.y, 3.0 * t.y * t.y)));
  return vec3f(base.x + dot(across, down), slope / (land.cell * f32(1u << level)));
}

fn smoothHeight(place: vec2f) -> f32 {
  return surfaceAt(place, 0u, CATMULL_ROM).x;
}

// The place under a point that is given in metres from the camera.
fn placeOf(fromCamera: vec3f) -> vec2f {
  return land.cameraCell + (land.cameraFraction + fromCamera.xz / land.cell);
}
