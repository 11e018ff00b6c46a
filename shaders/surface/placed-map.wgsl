// Twin of src/surface/placed-map.ts. `table` is where a map's table starts in layerData.

const MAP_LAYOUT_LENGTH = 11u;
const MAP_HEADER = 5u;

struct MapLayout {
  size: vec2f,
  // How many columns and rows would cover the globe.
  globe: vec2f,
  middleTurns: f32,
  topRows: f32,
  wraps: bool,
  closes: vec2<bool>,
  block: f32,
  landmarks: u32,
}

fn mapPair(at: u32) -> vec2f {
  return vec2f(layerData[at], layerData[at + 1u]);
}

fn mapLayout(table: u32) -> MapLayout {
  let landmarks = table + MAP_LAYOUT_LENGTH + MAP_HEADER * u32(layerData[table + 10u]);
  return MapLayout(
    mapPair(table), mapPair(table + 2u), layerData[table + 4u], layerData[table + 5u],
    layerData[table + 6u] > 0.0, mapPair(table + 7u) > vec2f(0.0), layerData[table + 9u], landmarks,
  );
}

// A place in cells, as whole numbers and a small rest, which are never added.
struct MapPlace {
  whole: vec2f,
  rest: vec2f,
}

fn placeInMap(p: Point, map: MapLayout) -> MapPlace {
  const LANDMARK_BITS = 23u;
  const LANDMARK_UNIT = 1.0 / f32(1u << LANDMARK_BITS);
  const FINER = vec3u(ANCHOR_BITS - LANDMARK_BITS);
  let turns = fract(preciseAtan2(p.direction.x, p.direction.z) / (2.0 * PI) - map.middleTurns + 0.5) - 0.5;
  let fromNorth = preciseAtan2(length(p.direction.xz), p.direction.y) / PI;
  let roughly = vec2f(turns, fromNorth) * map.globe + vec2f(0.5 * map.size.x, -map.topRows);
  let blocks = ceil((map.size - 0.5) / map.block);
  let block = clamp(floor(roughly / map.block), vec2f(0.0), blocks - 1.0);
  let at = map.landmarks + 5u * u32(block.y * blocks.x + block.x);
  let steps = vec3f(mapPair(at), layerData[at + 2u]);

  let coarse = p.anchor >> FINER;
  let away = vec3f(coarse - vec3i(steps)) * LANDMARK_UNIT + (vec3f(p.anchor - (coarse << FINER)) * ANCHOR_UNIT + p.offset);
  let landmark = steps * LANDMARK_UNIT;
  let ring = length(landmark.xz);
  let east = (away.x * landmark.z - away.z * landmark.x) / ring;
  let outward = dot(away.xz, landmark.xz) / ring;
  // How much further from the axis the point is than the landmark, written without the subtraction.
  let widening = (outward * (2.0 * ring + outward) + east * east) / (length(vec2f(east, ring + outward)) + ring);
  let southward = preciseAtan2(widening * landmark.y - away.y * ring, (ring + widening) * ring + (landmark.y + away.y) * landmark.y);
  let angles = vec2f(preciseAtan2(east, ring + outward) / (2.0 * PI), southward / PI);
  return MapPlace(block * map.block, mapPair(at + 3u) + angles * map.globe);
}

fn sheetCell(at: u32) -> f32 {
  return textureLoad(mapSheets, vec2u(at, at / SHEET_SIDE) % SHEET_SIDE, at / (SHEET_SIDE * SHEET_SIDE), 0).x;
}

// The value is `base + field.x`, in two parts so that the filter's rounding is that of small numbers.
struct MapSample {
  base: f32,
  field: vec4f,
}

// `sheetRow` is where the map's first copy starts in mapSheets.
fn samplePlacedMap(table: u32, sheetRow: u32, map: MapLayout, direction: vec3f, place: MapPlace, copy: u32) -> MapSample {
  let header = table + MAP_LAYOUT_LENGTH + MAP_HEADER * copy;
  let start = (sheetRow + u32(layerData[header])) * SHEET_SIDE;
  let size = mapPair(header + 1u);
  // A division need not be exact, even of equal numbers.
  let shrink = select(size / map.size, vec2f(1.0), copy == 0u);
  let whole = place.whole * shrink;
  let rest = fract(whole) + place.rest * shrink - 0.5;
  let first = vec2i(whole) + vec2i(floor(rest)) - 1;
  let last = vec2i(size) - 1;
  let width = last.x + 1;
  let across = first.x + vec4i(0, 1, 2, 3);
  let columns = vec4u(select(clamp(across, vec4i(0), vec4i(last.x)), (across + 4 * width) % width, map.wraps));
  var cells: mat4x4f;
  for (var j = 0; j < 4; j++) {
    let at = start + u32(clamp(first.y + j, 0, last.y) * width) + columns;
    cells[j] = vec4f(sheetCell(at.x), sheetCell(at.y), sheetCell(at.z), sheetCell(at.w));
  }
  let base = vec4f(cells[1].y);
  let filtered = filterCells(cells - mat4x4f(base, base, base, base), fract(rest));
  let half = select(1u, 0u, direction.y > 0.0);
  let pole = layerData[header + 3u + half] - base.x;
  return MapSample(base.x, ontoSphere(direction, map.globe * shrink, pole, map.closes[half], filtered));
}

fn mapCover(map: MapLayout, direction: vec3f, place: MapPlace, rim: vec2f) -> vec4f {
  let before = select(place.whole + place.rest, rim, vec2(map.wraps, map.closes.x));
  let after = select((map.size - place.whole) - place.rest, rim, vec2(map.wraps, map.closes.y));
  let inside = min(before, after) / rim;
  let share = smoothstep(vec2f(0.0), vec2f(1.0), inside);
  let rate = vec2f(smoothstepSlope(0.0, 1.0, inside.x), smoothstepSlope(0.0, 1.0, inside.y)) / select(-rim, rim, before < after);
  return ontoSphere(direction, map.globe, 0.0, false, vec3f(share.x * share.y, rate * share.yx));
}
