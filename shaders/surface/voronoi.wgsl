// Twin of src/surface/voronoi.ts.

struct Sites {
  nearest: vec4f,
  second: vec4f,
  seed: u32,
}

fn nearestSites(p: Point, octave: u32, layerSeed: u32, warp: vec3f) -> Sites {
  const JITTER = 0.28;
  const NONE = vec4f(0.0, 0.0, 0.0, (1.0 - JITTER) * (1.0 - JITTER));
  let seed = reseed(layerSeed, octave);
  let place = locate(p, octave, warp + signedBytes(seed).xyz);
  var sites = Sites(NONE, NONE, 0u);
  for (var index = 0u; index < 8u; index++) {
    let corner = cubeCorner(index);
    let bits = hashCell(place.cell + corner, seed);
    let way = place.within - vec3f(corner) - JITTER * signedBytes(bits).xyz;
    let found = vec4f(way, dot(way, way));
    let isNearest = found.w < sites.nearest.w;
    sites.second = select(select(sites.second, found, found.w < sites.second.w), sites.nearest, isNearest);
    sites.nearest = select(sites.nearest, found, isNearest);
    sites.seed = select(sites.seed, bits, isNearest);
  }
  return sites;
}
