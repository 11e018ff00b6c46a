// Twin of src/surface/layers/midpoint.ts.

fn displaceMidpoint(p: ptr<function, Point>, level: u32, s: MidpointSettings) {
  let random = signedBytes(reseed((*p).seed ^ s.seed, level));
  let strength = mix(layerData[s.leastRoughness + level], 1.0, (*p).roughness);
  let height = select(0.0, strength * layerData[s.heights + level] * random.w, (*p).isNew);
  raise(p, height, strength * s.tilt * layerData[s.tilts + level] * random.xyz);
}
