// Twin of src/surface/layers/crater.ts.

fn digCraters(p: ptr<function, Point>, level: u32, s: CraterListSettings) {
  for (var i = u32(layerData[s.starts + level]); i < u32(layerData[s.starts + level + 1u]); i++) {
    let at = s.records + 8u * i;
    let center = vec3i(vec3f(layerData[at], layerData[at + 1u], layerData[at + 2u])) * 32768
      + vec3i(vec3f(layerData[at + 3u], layerData[at + 4u], layerData[at + 5u]));
    let radius = layerData[at + 6u];
    let way = (vec3f((*p).anchor - center) * ANCHOR_UNIT + (*p).offset) * (s.radius / radius);
    let t = max(length(way), 1e-6);
    let profile = layerData[at + 7u] * craterProfile(min(t, CRATER_EXTENT), 0.0, 0.0);
    raise(p, profile.x, way * (profile.y / (t * radius)));
  }
}
