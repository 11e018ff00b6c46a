// Twin of src/surface/layers/color.ts.

fn mottleGround(p: ptr<function, Point>, level: u32, s: ColorSettings) {
  let random = signedBytes(reseed((*p).seed ^ s.seed, level));
  (*p).shade += layerData[s.mottle + level] * random.x;
  (*p).moisture += 0.035 * s.variation * random.y;
  (*p).steepness = select((*p).steepness + 0.06 * random.z, length((*p).slope), level <= s.lastCliffLevel);
}

fn paintMaterials(point: ptr<function, Point>, s: ColorSettings) {
  let p = *point;
  let sinLat = p.direction.y;
  let warmth = s.snowLine - s.polarDrop * sinLat * sinLat - p.height - 900.0 * (p.moisture - 0.5);
  let growth = p.moisture - 0.45 * (1.0 - smoothstep(200.0, 1700.0, warmth));
  var color = mix(s.sand, s.soil, smoothstep(0.1, 0.34, p.moisture));
  color = mix(color, s.grass, smoothstep(0.3, 0.5, growth));
  color = mix(color, s.forest, smoothstep(0.55, 0.72, growth));
  color = mix(color, s.sand, select(1.0 - smoothstep(0.5, 1.0, p.height / s.beach - 0.8 * p.shade), 0.0, s.beach < 0.0));
  color = mix(color, s.rock, smoothstep(0.5, 0.75, p.steepness + 0.3 * p.roughness * (1.0 - smoothstep(0.0, 1500.0, warmth))));
  let fertile = (1.0 - smoothstep(0.5, 0.75, p.steepness)) * smoothstep(0.0, 200.0, warmth) * smoothstep(2.0, 4.0, p.height);
  (*point).grass = fertile * smoothstep(0.3, 0.5, growth);
  (*point).forest = fertile * smoothstep(0.55, 0.72, growth);
  color *= exp2(p.shade);
  (*point).color = mix(color, s.snow, smoothstep(0.0, 150.0, -warmth) * (1.0 - smoothstep(0.75, 0.95, p.steepness)));
}
