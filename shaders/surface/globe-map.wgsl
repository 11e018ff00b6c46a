// Twin of src/surface/globe-map.ts.

fn cubicWeights(t: f32) -> vec4f {
  return vec4f(0.0, 1.0, 0.0, 0.0) + t * (vec4f(-0.5, 0.0, 0.5, 0.0) + t * (vec4f(1.0, -2.5, 2.0, -0.5) + t * vec4f(-0.5, 1.5, -1.5, 0.5)));
}

fn cubicWeightSlopes(t: f32) -> vec4f {
  return vec4f(-0.5, 0.0, 0.5, 0.0) + t * (vec4f(2.0, -5.0, 4.0, -1.0) + t * vec4f(-1.5, 4.5, -4.5, 1.5));
}

// The value between four rows of four samples, and its rates by column and by row.
fn filterCells(cells: mat4x4f, t: vec2f) -> vec3f {
  let alongRow = cells * cubicWeights(t.y);
  let byRow = dot(cells * cubicWeightSlopes(t.y), cubicWeights(t.x));
  return vec3f(dot(alongRow, cubicWeights(t.x)), dot(alongRow, cubicWeightSlopes(t.x)), byRow);
}

fn ontoSphere(direction: vec3f, size: vec2f, pole: f32, closes: bool, filtered: vec3f) -> vec4f {
  let ring = max(length(direction.xz), 1e-12);
  let fromPole = select(1.0, ring * size.y / PI, closes);
  let open = smoothstep(0.0, 0.5, fromPole);
  let east = open * filtered.y * size.x / (2.0 * PI * ring);
  let south = (open * filtered.z + (filtered.x - pole) * smoothstepSlope(0.0, 0.5, fromPole) * direction.y) * size.y / PI;
  let outward = direction.xz / ring;
  let gradient = east * vec3f(outward.y, 0.0, -outward.x) + south * vec3f(direction.y * outward.x, -ring, direction.y * outward.y);
  return vec4f(select(mix(pole, filtered.x, open), filtered.x, open >= 1.0), gradient);
}

// The value along a unit direction and its gradient per radian. `table` is where the map starts in layerData.
fn sampleGlobeMap(table: u32, westTurns: f32, direction: vec3f, copy: u32) -> vec4f {
  const HEADER = 5u;
  const OFFSET_UNIT = 16u;
  let header = table + HEADER * copy;
  let start = table + OFFSET_UNIT * u32(layerData[header]);
  let size = vec2f(layerData[header + 1u], layerData[header + 2u]);
  let width = i32(size.x);

  let ring = max(length(direction.xz), 1e-12);
  let turns = fract(preciseAtan2(direction.x, direction.z) / (2.0 * PI) - westTurns);
  let place = vec2f(turns, preciseAtan2(ring, direction.y) / PI) * size - 0.5;
  let first = vec2i(floor(place)) - 1;
  let t = fract(place);
  let columns = bitcast<vec4u>((first.x + 2 * width + vec4i(0, 1, 2, 3)) % width);
  var cells: mat4x4f;
  for (var j = 0; j < 4; j++) {
    let at = start + u32(clamp(first.y + j, 0, i32(size.y) - 1) * width) + columns;
    cells[j] = vec4f(layerData[at.x], layerData[at.y], layerData[at.z], layerData[at.w]);
  }
  let pole = layerData[header + select(4u, 3u, direction.y > 0.0)];
  return ontoSphere(direction, size, pole, true, filterCells(cells, t));
}
