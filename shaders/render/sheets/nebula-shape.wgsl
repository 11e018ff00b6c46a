// Twin of src/surface/sheets/nebula-sheet.ts. Lengths are in radii of the nebula.

struct NebulaShape {
  caps: array<Cap, MAX_SHEETS>,
  folds: array<Fold>,
}

@group(0) @binding(7) var<storage, read> shape: NebulaShape;

const INSTANCES = 1u;
// A mesh of depth 0 resolves this many octaves of folds.
const ROOT_OCTAVES = 2.6;

// `depth` has no step from one patch to the next, or in time, so neither have the folds that it brings in.
fn sheetVertex(node: SheetPatch, offset: vec3f, depth: f32) -> SheetVertex {
  let place = node.middle + offset;
  let index = u32(round(place.y));
  let cap = shape.caps[index];
  let squared = dot(place.xz, place.xz);
  let start = (cap.pole * (1.0 - squared) + 2.0 * (cap.across * place.x + cap.along * place.z)) / (1.0 + squared);
  var point = start;
  var normal = normalize(start);
  var wrinkles = 0.0;
  var hue = 0.0;
  let reached = FOLDS_PER_OCTAVE * (ROOT_OCTAVES + depth);
  // The long folds come last, and draw the short ones out into threads.
  for (var i = min(i32(reached), i32(arrayLength(&shape.folds)) - 1); i >= 0; i--) {
    let fold = shape.folds[i];
    let weight = saturate((reached - f32(i)) / FOLDS_PER_OCTAVE);
    let angle = 2.0 * PI * (fract(dot(point, fold.frequency) + fold.phase + 0.5) - 0.5);
    let wave = weight * vec2f(sin(angle), cos(angle));
    point += fold.shift * wave.x;
    normal -= 2.0 * PI * fold.frequency * wave.y * dot(fold.shift, normal);
    wrinkles += wave.x;
    hue += wave.y * sqrt(length(fold.shift));
  }
  // The gas is patchy, and thins to nothing before the rim.
  let patches = fractalNoise(start, 1.3, 3u, 0.55, bitcast<u32>(shape.folds[0].phase) + index).x;
  let toRim = 1.0 - smoothstep(0.3, 0.85, sqrt(squared));
  let glow = toRim * toRim * smoothstep(-0.3, 0.45, patches) * exp(0.1 * wrinkles);
  return SheetVertex(point - node.origin, glow, normalize(normal), cap.layer + 0.6 * hue);
}
