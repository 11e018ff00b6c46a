// Twin of src/surface/layers/flood.ts.

fn floodLowlands(p: ptr<function, Point>, level: u32, s: FloodSettings) {
  let above = (*p).height - s.height;
  let dry = saturate(0.5 + 0.5 * above / s.shore);
  raise(p, select(s.shore * dry * dry - above, 0.0, above > s.shore), (dry - 1.0) * (*p).slope);
  (*p).roughness *= mix(s.roughness, 1.0, dry);
  (*p).steepness *= dry;
  (*p).shade = mix(0.7 * (*p).shade + s.shade, (*p).shade, smoothstep(-4.0, 1.0, above / s.shore));
}
