// The detail that a map is too coarse to hold: noise at every size from GRAIN_METERS down to the pixel.

struct Grain {
  // The slopes that it adds to soil and to rock.
  soil: vec2f,
  rock: vec2f,
  // In stops.
  shade: f32,
  moisture: f32,
  // Light and dark at the size of trees, of tufts, and in the cracks of rock.
  crowns: f32,
  tufts: f32,
  cracks: f32,
}

// Gradient noise with its gradient, and in `values` two value noises.
fn grainNoise(cell: vec2i, t: vec2f, seed: u32, values: ptr<function, vec2f>) -> vec3f {
  let fade = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
  let fadeSlope = 30.0 * t * t * (1.0 - t) * (1.0 - t);
  var sum = vec3f(0.0);
  *values = vec2f(0.0);
  for (var i = 0u; i < 4u; i++) {
    let corner = cubeCorner(i);
    let random = signedBytes(hashCell(vec3i(cell, 0) + corner, seed));
    let weight = cornerWeight(vec3f(corner), vec3f(fade, 0.0), vec3f(fadeSlope, 0.0)).xyz;
    sum += dot(random.xy, t - vec2f(corner.xy)) * weight + vec3f(0.0, weight.x * random.xy);
    *values += weight.x * random.zw;
  }
  return sum;
}

// From 0 to 1 and back, round a size. Sizes are logarithms of metres.
fn nearSize(size: f32, middle: f32, spread: f32) -> f32 {
  return 1.0 - smoothstep(0.0, spread, abs(size - middle));
}

// Each octave's lattice is the last one's times 2 + i. That turns it, so no grid shows, and takes whole cells to whole
// cells, so the finest is as precise as the first.
fn finer(at: vec2f) -> vec2f {
  return vec2f(2.0 * at.x - at.y, at.x + 2.0 * at.y);
}

fn grainAt(fromCamera: vec3f, pixelMeters: f32) -> Grain {
  var out: Grain;
  var cell = vec2i(land.grainCell);
  var at = land.grainFraction + fromCamera.xz / GRAIN_METERS;
  var east = vec2f(1.0, 0.0);
  var meters = f32(GRAIN_METERS);
  for (var octave = 0u; octave < 16u && meters > 1.5 * pixelMeters; octave++) {
    cell += vec2i(floor(at));
    at = fract(at);
    var values: vec2f;
    let noise = grainNoise(cell, at, octave, &values);
    let shown = smoothstep(1.5, 4.0, meters / pixelMeters);
    let size = log2(meters);
    let slope = vec2f(dot(noise.yz, east), dot(noise.yz, vec2f(-east.y, east.x)));
    // The map's own relief is left as it is.
    let unmapped = shown * (1.0 - smoothstep(1.0, 3.0, meters / land.cell.y));
    out.soil += unmapped * slope * mix(0.3, 0.055, smoothstep(-4.0, 1.5, size));
    // Rock breaks along the noise's zero lines.
    out.rock += unmapped * slope * 0.24 * (0.5 + clamp(noise.x * meters / pixelMeters, -1.0, 1.0));
    out.cracks += unmapped * (smoothstep(0.0, 0.14, abs(noise.x)) - 0.65);
    out.shade += shown * values.x * mix(0.26, 0.11, smoothstep(-5.0, 6.0, size));
    out.moisture += shown * values.y * (0.02 + 0.045 * nearSize(size, 7.5, 4.5));
    out.crowns += shown * noise.x * nearSize(size, 3.3, 2.8);
    out.tufts += shown * noise.x * nearSize(size, -4.0, 3.5);
    cell = vec2i(2 * cell.x - cell.y, cell.x + 2 * cell.y);
    at = finer(at);
    east = finer(east) / sqrt(5.0);
    meters /= sqrt(5.0);
  }
  return out;
}
