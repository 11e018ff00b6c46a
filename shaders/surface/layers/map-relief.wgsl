// Twin of src/surface/layers/map-relief.ts.

fn smoothFlatGround(p: ptr<function, Point>, level: u32, s: MapSettings) {
  let slope = length(sampleGlobeMap(s.map, s.westTurns, (*p).direction, 0u).yzw) / s.radius;
  (*p).roughness *= mix(s.flatRoughness, 1.0, saturate(slope / s.roughSlope));
}

fn raiseMap(p: ptr<function, Point>, level: u32, s: MapSettings) {
  let field = sampleGlobeMap(s.map, s.westTurns, (*p).direction, u32(layerData[s.copies + (*p).level]));
  raise(p, field.x, field.yzw / s.radius);
}

fn tintByHeight(p: ptr<function, Point>, s: MapSettings) {
  (*p).color = vec3f(BARE_COLOR * exp2(clamp(((*p).height - s.middle) / s.spread, -1.25, 0.4) + 0.5 * (*p).shade));
}
