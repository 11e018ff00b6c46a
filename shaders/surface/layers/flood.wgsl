// Twin of src/surface/layers/flood.ts.

fn floodLowlands(p: ptr<function, Point>, level: u32, s: FloodSettings) {
  let above = (*p).height - s.height;
  let dry = saturate(above / s.shore);
  raise(p, select(s.shore * dry * dry * (2.0 - dry) - above, 0.0, above > s.shore), (dry * (4.0 - 3.0 * dry) - 1.0) * (*p).slope);
  (*p).roughness *= mix(s.roughness, 1.0, dry);
  (*p).steepness *= dry;
  (*p).shade = mix(0.7 * (*p).shade + s.shade, (*p).shade, smoothstep(-1.0, 0.25, above / s.shadeDepth));
}
