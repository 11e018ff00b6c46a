// Twin of src/surface/layers/placed-relief.ts.

fn mapRoughness(gradient: vec3f, s: ReliefSettings) -> f32 {
  return mix(s.flatRoughness, 1.0, saturate(length(gradient) / (s.radius * s.roughSlope)));
}

fn smoothFlatGround(p: ptr<function, Point>, level: u32, s: ReliefSettings) {
  let map = mapLayout(s.map);
  let ground = samplePlacedMap(s.map, s.sheets, map, (*p).direction, placeInMap(*p, map), 0u);
  (*p).roughness *= mapRoughness(ground.field.yzw, s);
}

fn raiseMap(p: ptr<function, Point>, level: u32, s: ReliefSettings) {
  let map = mapLayout(s.map);
  let copy = u32(layerData[s.copies + (*p).level]);
  let ground = samplePlacedMap(s.map, s.sheets, map, (*p).direction, placeInMap(*p, map), copy);
  raise(p, ground.base + ground.field.x, ground.field.yzw / s.radius);
}

fn raiseAround(p: ptr<function, Point>, level: u32, s: ReliefSettings) {
  raise(p, s.around, vec3f(0.0));
}

fn inlayMap(p: ptr<function, Point>, level: u32, s: ReliefSettings) {
  let map = mapLayout(s.map);
  let place = placeInMap(*p, map);
  let cover = mapCover(map, (*p).direction, place, vec2f(s.rimColumns, s.rimRows));
  if (cover.x <= 0.0) {
    return;
  }
  let ground = samplePlacedMap(s.map, s.sheets, map, (*p).direction, place, u32(layerData[s.copies + (*p).level]));
  let gap = (ground.base - (*p).height) + ground.field.x;
  raise(p, cover.x * gap, (cover.x * ground.field.yzw + gap * cover.yzw) / s.radius - cover.x * (*p).slope);
  (*p).steepness = mix((*p).steepness, length((*p).slope), cover.x);
  (*p).roughness *= mix(1.0, mapRoughness(ground.field.yzw, s), cover.x);
}

fn tintByHeight(p: ptr<function, Point>, s: ReliefSettings) {
  (*p).color = vec3f(BARE_COLOR * exp2(clamp(((*p).height - s.middle) / s.spread, -1.25, 0.4) + 0.5 * (*p).shade));
}
