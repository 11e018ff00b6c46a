// Twin of src/surface/layers/color.ts, which explains the numbers.

fn mottleGround(p: ptr<function, Point>, level: u32, s: ColorSettings) {
  let random = signedBytes(reseed((*p).seed ^ s.seed, level));
  (*p).shade += layerData[s.shades + level] * random.x;
  (*p).moisture += layerData[s.moistures + level] * random.y;
  (*p).steepness = select((*p).steepness + 0.04 * random.z, length((*p).slope), level <= s.lastCliffLevel);
}

fn border(x: f32, blur: f32) -> f32 {
  return quickSmoothstep(-blur, blur, x);
}

fn paintMaterials(point: ptr<function, Point>, s: ColorSettings) {
  let p = *point;
  let moisture = p.moisture;
  let shade = p.shade;
  let blur = layerData[s.blurs + p.level];
  let unseen = layerData[s.unseenSlopes + p.level] * p.roughness;
  let steepness = p.steepness + unseen;
  let sinLat2 = p.direction.y * p.direction.y;
  let warmth = s.snowLine - s.polarDrop * sinLat2 * (0.15 + 0.85 * sinLat2) - p.height - 700.0 * (quickMax(moisture, 0.0) - 0.5);
  let alpine = 1.0 - quickSmoothstep(0.0, 1600.0, warmth);

  let ashore = p.height / s.beach - 1.2 * shade;
  let beach = layerData[s.beachShares + p.level] * (1.0 - quickSmoothstep(0.6, 1.0, ashore));
  let loose = looseSand(p);
  let rock = border(steepness + 0.22 * alpine - 0.25 * quickSaturate(moisture) - loose - 0.56, 0.04 + unseen);
  let snow = border(warmth / -700.0, blur) * (1.0 - border(steepness - 0.85, 0.05 + unseen));
  let fertile = s.plants * (1.0 - beach);
  let grass = fertile * border(moisture - 0.3 - 0.55 * alpine * alpine + 0.14 * shade, 0.09 + blur);
  let forest = fertile * border(moisture - 0.64 - 0.75 * alpine, blur);
  let crowns = layerData[s.canopies + p.level] * signedBytes(reseed(p.seed, p.level)).x;

  var color = mix(s.sand, s.soil, quickSmoothstep(0.02, 0.3, moisture)) * exp2((0.7 - 0.45 * loose) * shade);
  color = mix(color, mix(s.grass, s.sand, 0.3 * (1.0 - quickSmoothstep(0.25, 0.62, moisture - 0.3 * alpine))) * exp2(0.8 * shade), grass);
  color = mix(color, mix(s.forest, s.grass, 0.25 * (1.0 - quickSmoothstep(0.6, 0.9, moisture))) * exp2(1.1 * shade + crowns), forest);
  color = mix(color, mix(s.grass, s.soil, quickSmoothstep(-0.3, 0.7, shade)) * exp2(0.8 * shade - 0.25), forest * layerData[s.floors + p.level]);
  color = mix(color, s.sand * exp2(0.35 * shade), beach);
  color = mix(color, mix(s.rock, s.soil, 0.6 * (1.0 - quickSmoothstep(0.0, 0.55, moisture))) * exp2(1.15 * shade), rock);
  color = mix(color, s.snow * exp2(quickMin(0.12 * shade, 0.1)), snow);

  (*point).color = color;
  let bare = (1.0 - rock) * (1.0 - snow) * quickSmoothstep(0.0, 0.5, p.height);
  (*point).grass = grass * bare;
  (*point).forest = forest * bare;
}
