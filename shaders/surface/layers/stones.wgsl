// Twin of src/surface/layers/stones.ts, which explains the numbers.

fn raiseStones(p: ptr<function, Point>, level: u32, s: StoneSettings) {
  const GAP = 0.3;

  let octave = level - s.octaveLag;
  let sites = nearestSites(*p, octave, s.seed, vec3f(0.0));
  let nearest = sites.nearest;
  let second = sites.second;
  let stone = sites.seed;
  let random = signedBytes(hash(stone));
  let stoniness = (layerData[s.covers + level] * (1.3 - quickSaturate((*p).moisture)) + 0.9 * quickSmoothstep(0.55, 1.0, (*p).steepness))
    * (1.0 - looseSand(*p));
  let presence = quickSaturate((stoniness - 0.5 - 0.5 * signedBytes(stone).w) / (0.01 + 0.2 * stoniness));
  let inside = second.w - nearest.w;
  let shape = quickSmoothstep(0.0, GAP, inside);
  let rounding = 2.0 * smoothstepSlope(0.0, GAP, inside);
  let top = 0.6 + dot(random.xyz, nearest.xyz);
  let height = presence * layerData[s.heights + level];
  let steepness = height * powerOfTwo(octave) / s.radius;
  raise(p, height * shape * top, steepness * (shape * random.xyz + top * rounding * (second.xyz - nearest.xyz)));
  (*p).shade += 0.22 * presence * shape * random.w + 0.16 * stoniness * (presence * shape - 0.45);
  (*p).steepness += presence * shape * quickMax(0.0, 0.8 - (*p).steepness);
}
