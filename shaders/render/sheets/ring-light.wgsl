// What the sheet and the rocks share: where matter is, and what lights it. Places are relative to the camera.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> ring: RingView;
@group(0) @binding(2) var<storage, read> grids: array<Grid>;

fn fromCenter(place: vec3f) -> vec3f {
  return ring.anchorPoint + (ring.camera + place);
}

// How much further out than the anchor a place is, as a share of the span, found without subtracting two radii.
fn offsetOf(place: vec3f) -> f32 {
  let step = (ring.camera + place).xz;
  let anchor = ring.anchorPoint.xz;
  return dot(step, 2.0 * anchor + step) / (length(anchor) + length(anchor + step)) / RING_SPAN;
}

// Rocks gather in clumps, some times as wide as the layer is thick. This is the change in log depth.
fn clumpsAt(place: vec3f, width: f32) -> f32 {
  var sum = 0.0;
  for (var i = ROCK_SIZES; i < ROCK_SIZES + CLUMP_SIZES && grids[i].size > width; i++) {
    let grid = grids[i];
    let at = grid.camera + place.xz / grid.size;
    let t = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
    let corners = (grid.cell.x + i32(floor(at.x)) + vec4i(0, 1, 0, 1)) + 0x632be5ab * (grid.cell.z + i32(floor(at.y)) + vec4i(i, i, i + 1, i + 1));
    let values = fourRandoms(bitcast<vec4u>(corners) + RING_SEED)[0];
    let row = mix(values.xy, values.zw, t.y);
    sum += mix(row.x, row.y, t.x) * saturate(0.5 * (grid.size / width - 1.0));
  }
  return 0.3 * RING_BANDS * sum;
}

// For a sample that is `across` metres wide along the radius, and `width` at its widest.
fn matterAt(place: vec3f, across: f32, width: f32) -> RingMatter {
  let matter = ringMatter(i32(ring.anchor), offsetOf(place), across / RING_SPAN);
  let clumps = clumpsAt(place, width);
  return RingMatter(matter.cover, matter.depth * exp(clumps), matter.shade + 1.5 * clumps);
}

fn albedoAt(place: vec3f, shade: f32) -> vec3f {
  let share = f32(ring.anchor) / RING_UNITS + offsetOf(place);
  return ringColor(share) * exp(shade * vec3f(0.15, 0.17, 0.19));
}

// The share of the sun's disc that the body leaves. Its limb is as good as straight, beside so small a disc.
fn pastBody(position: vec3f, pixel: f32) -> f32 {
  let behind = -dot(position, frame.sun);
  let clearance = length(cross(position, frame.sun)) - SHADOW_RADIUS;
  let x = clamp(clearance / (max(behind, 0.0) * frame.sunRadius + pixel + SHADOW_SOFTNESS), -1.0, 1.0);
  return select(1.0, 0.5 + (x * sqrt(1.0 - x * x) + asin(clamp(x, -1.0, 1.0))) / PI, behind > 0.0);
}

// How a matt ball scatters, with a mean of 1. The cosine is 1 when the light comes from behind the viewer.
fn ballPhase(cosine: f32) -> f32 {
  let angle = acos(clamp(cosine, -1.0, 1.0));
  return 8.0 / (3.0 * PI) * max(sin(angle) + (PI - angle) * cosine, 0.0);
}

// The irradiance from the body. Its night side is lit a little by the rings themselves.
fn bodyShine(position: vec3f) -> vec3f {
  let nearness = frame.radius / length(position);
  return BODY_ALBEDO * nearness * nearness * (0.25 * ballPhase(dot(normalize(position), frame.sun)) + 0.04);
}

// The optical depth between the sun and a height above the middle plane.
fn depthToSun(depth: f32, height: f32) -> f32 {
  let buried = saturate(0.5 - select(-1.0, 1.0, frame.sun.y >= 0.0) * height / THICKNESS);
  return depth * buried / max(abs(frame.sun.y), 0.01);
}

fn exposed(light: vec3f) -> vec3f {
  return min(light * frame.exposure * frame.sunColor, vec3f(BRIGHTEST));
}
