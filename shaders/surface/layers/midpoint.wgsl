// Twin of src/surface/layers/midpoint.ts.

fn displaceMidpoint(p: ptr<function, Point>, level: u32, s: MidpointSettings) {
  let random = signedBytes(reseed((*p).seed ^ s.seed, level));
  let leastRoughness = quickSaturate(s.roughAtLevel0 + s.roughPerLevel * f32(bitcast<i32>(level)));
  let amplitude = mix(leastRoughness * quickMin(0.15 + 400.0 * (*p).roughness, 1.0), 1.0, (*p).roughness) * layerData[s.amplitudes + level];
  let height = amplitude * (*p).edge * random.w;
  raise(p, height, amplitude * s.tilt * random.xyz);
}
