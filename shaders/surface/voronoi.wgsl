// Twin of src/surface/voronoi.ts.

struct Sites {
  nearest: vec4f,
  second: vec4f,
  seed: u32,
}

struct CornerSite {
  way: vec4f,
  seed: u32,
}

const SITE_JITTER = 0.28;

// The site of a corner, whose number is its x + 2y + 4z.
fn cornerSite(corner: u32, key: u32, within: vec3f) -> CornerSite {
  let isFar = (vec3u(corner) & vec3u(1u, 2u, 4u)) != vec3u(0u);
  let bits = hash(key + dot(select(vec3u(0u), CELL_STRIDES, isFar), vec3u(1u)));
  let way = within - vec3f(isFar) - SITE_JITTER * signedBytes(bits).xyz;
  return CornerSite(vec4f(way, dot(way, way)), bits);
}

// The squared distances to a face's sites, as integers of the same order whose lowest bits name the corner.
fn rankFace(key: u32, within: vec3f, firstCorner: i32) -> vec4i {
  let random = faceRandoms(key);
  let x = within.x - FACE_XS - SITE_JITTER * random[0];
  let y = within.y - FACE_YS - SITE_JITTER * random[1];
  let z = within.z - SITE_JITTER * random[2];
  return (bitcast<vec4i>(x * x + y * y + z * z) & vec4i(~7)) | (firstCorner + vec4i(0, 1, 2, 3));
}

fn nearestSites(p: Point, octave: u32, layerSeed: u32, warp: vec3f) -> Sites {
  const NONE = vec4f(0.0, 0.0, 0.0, (1.0 - SITE_JITTER) * (1.0 - SITE_JITTER));
  let seed = reseed(layerSeed, octave);
  let place = locate(p, octave, warp + signedBytes(seed).xyz);
  let key = cellKey(place.cell, seed);
  let near = rankFace(key, place.within, 0);
  let far = rankFace(key + CELL_STRIDES.z, vec3f(place.within.xy, place.within.z - 1.0), 4);
  // A tournament that keeps each round's runner-up.
  let first4 = min(near, far);
  let second4 = max(near, far);
  let first2 = min(first4.xy, first4.zw);
  let second2 = min(max(first4.xy, first4.zw), min(second4.xy, second4.zw));
  let nearest = cornerSite(bitcast<u32>(min(first2.x, first2.y)), key, place.within);
  let second = cornerSite(bitcast<u32>(min(max(first2.x, first2.y), min(second2.x, second2.y))), key, place.within).way;
  let isFound = nearest.way.w < NONE.w;
  return Sites(select(NONE, nearest.way, isFound), select(NONE, second, second.w < NONE.w), select(0u, nearest.seed, isFound));
}
