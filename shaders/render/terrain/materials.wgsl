// Paints the ground by the rules of the `color` layer, from the same moisture as src/scene/terrain-colors.ts.

// As much of a body's point as that layer's shader needs.
struct Point {
  direction: vec3f,
  slope: vec3f,
  color: vec3f,
  level: u32,
  seed: u32,
  height: f32,
  roughness: f32,
  moisture: f32,
  steepness: f32,
  shade: f32,
  grass: f32,
  forest: f32,
}

// Each of the layer's tables has one entry here, for the pixel.
var<private> layerData: array<f32, TABLE_COUNT>;

fn looseSand(p: Point) -> f32 {
  return 0.0;
}

struct Surface {
  @location(0) material: vec4f,
  @location(1) shape: vec4f,
}

// The shape target holds half floats.
fn shapeHeight(height: f32) -> f32 {
  return clamp(height - land.datum, -60000.0, 60000.0);
}

// Between the two, which keeps ridges sharp without showing the grid.
const SHADING_SPLINE = 0.4 * CATMULL_ROM + 0.6 * B_SPLINE;

fn groundSurface(fromCamera: vec3f, pixelMeters: f32) -> Surface {
  let place = placeOf(fromCamera);
  let level = clamp(log2(pixelMeters / land.cell.y) - 0.3, 0.0, PAGE_BITS - 1.0);
  var surface = surfaceAt(place, u32(level), SHADING_SPLINE);
  if (level > 0.0) {
    surface = mix(surface, surfaceAt(place, u32(level) + 1u, SHADING_SPLINE), fract(level));
  }
  let slope = surface.yz;
  let around = readLinearly(heightPages, place, firstTrailingBit(u32(HOLLOW_CELLS)));
  // The coarse level stops short of the rim, which would pass for a hollow on every slope there.
  let inland = min(place, land.last - place) / HOLLOW_CELLS;
  let hollow = smoothstep(0.2, 1.0, min(inland.x, inland.y)) * (around - surface.x) / (HOLLOW_CELLS * land.cell.y);
  let grain = grainAt(fromCamera, pixelMeters);
  let blast = readLinearly(scarPages, place, 0u);
  let size = log2(pixelMeters);

  var p: Point;
  p.height = surface.x - 1500.0 * grain.moisture * saturate((land.top - land.floor) / 2000.0);
  p.steepness = length(slope + 0.7 * grain.soil);
  p.shade = VARIATION * grain.shade - 0.7 * blast;
  p.moisture = USUAL_MOISTURE + HOLLOW_MOISTURE * clamp(hollow, -0.1, 0.1) + NORTH_MOISTURE * clamp(slope.y, -1.0, 1.0)
    + SLOPE_MOISTURE * (min(length(slope), 0.35) - 0.15) + VARIATION * grain.moisture;
  p.moisture = mix(p.moisture, SCAR_MOISTURE, smoothstep(0.05, 0.45, blast * (1.0 + 6.0 * grain.moisture + grain.shade)));
  p.roughness = 1.0;
  let colors = PALETTE;
  layerData[colors.blurs] = mix(0.015, 0.05, smoothstep(0.0, 8.0, size));
  layerData[colors.unseenSlopes] = 0.06 * smoothstep(3.0, 8.0, max(size, log2(land.cell.y)));
  layerData[colors.floors] = 0.55 * (1.0 - smoothstep(-4.0, 0.0, size));
  layerData[colors.beachShares] = BEACH_SHARE;
  paintMaterials(&p, colors);

  let plants = max(p.grass, p.forest);
  let snow = smoothstep(0.3, 0.6, p.color.b);
  let rock = (1.0 - plants) * (1.0 - 0.85 * snow) * mix(0.4, 1.0, smoothstep(0.25, 0.6, p.steepness));
  let canopy = p.forest * smoothstep(-3.0, -0.5, size);
  let stops = 2.2 * canopy * grain.crowns + 1.5 * plants * grain.tufts + 0.3 * rock * grain.cracks;
  let bumpy = slope + mix(grain.soil * (1.0 - 0.6 * snow), grain.rock, rock);
  // Valleys see less of the sky.
  let color = p.color * exp2(stops - 1.5 * clamp(hollow, -0.03, 0.15));
  return Surface(vec4f(sqrt(color), 0.0), vec4f(normalize(vec3f(-bumpy.x, 1.0, -bumpy.y)), shapeHeight(surface.x)));
}

// The slab's side, cut through beds of rock under a skin of soil.
fn sideSurface(fromCamera: vec3f, depth: f32, pixelMeters: f32) -> Surface {
  let place = placeOf(fromCamera);
  let inward = min(place, land.last - place) * land.cell;
  let outward = sign(place - 0.5 * land.last) * select(vec2f(0.0, 1.0), vec2f(1.0, 0.0), inward.x < inward.y);
  let height = land.cameraHeight + fromCamera.y;
  let bedMeters = (land.top - land.floor) / 5.0;
  var stops = 0.0;
  for (var thickness = bedMeters; thickness > max(2.0 * pixelMeters, bedMeters / 500.0); thickness *= 0.4) {
    let at = vec2f(0.04 * dot(place, land.cell), height + 0.4 * depth) / thickness;
    var values: vec2f;
    stops += 0.6 * smoothstep(2.0, 5.0, thickness / pixelMeters) * grainNoise(vec2i(floor(at)), fract(at), 7u, &values).x;
  }
  let color = mix(0.55 * PALETTE.soil, mix(PALETTE.soil, PALETTE.rock, 0.4), smoothstep(0.0, 0.4 * bedMeters, depth)) * exp2(stops);
  return Surface(vec4f(sqrt(color), 0.0), vec4f(outward.x, 0.0, outward.y, shapeHeight(height)));
}
