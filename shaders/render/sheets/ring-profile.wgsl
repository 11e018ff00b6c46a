// What a ring holds at each radius. A radius is a share of the way from the inner edge to the outer, given as a whole
// `anchor` of RING_UNITS and an `offset` from it, so that near the anchor it is exact to centimetres.

struct RingMatter {
  // The share of a sample that is not in a gap or beyond an edge.
  cover: f32,
  // The optical depth of the rest, face on.
  depth: f32,
  // About 0. Bands differ in brightness and colour too.
  shade: f32,
}

fn ringRamps(past: vec4f, width: vec4f) -> vec4f {
  return saturate(past / width + 0.5);
}

fn ringPast(places: vec4i, anchor: i32, offset: f32) -> vec4f {
  return vec4f(vec4i(anchor) - places) / RING_UNITS + offset;
}

// The share of a sample that lies in each of four lanes.
fn ringLanes(starts: vec4i, ends: vec4i, anchor: i32, offset: f32, blur: f32) -> vec4f {
  return ringRamps(ringPast(starts, anchor, offset), vec4f(blur)) - ringRamps(ringPast(ends, anchor, offset), vec4f(blur));
}

// Four octaves at a time, down to the width of the sample. Gives the change in log depth, and the shade.
fn ringBands(place: u32, blur: f32) -> vec2f {
  var sum = vec2f(0.0);
  var shifts = vec4u(26u, 25u, 24u, 23u);
  var widths = vec4f(0x1p-4, 0x1p-5, 0x1p-6, 0x1p-7);
  var strength = vec4f(0.7, 0.8, 1.0, 1.2);
  for (var group = 0u; group < 5u && widths.x > blur; group++) {
    // The shift keeps the octaves' cells from lining up.
    let shifted = place + vec4u(0x1234567u, 0x2b7e151u, 0x3243f6au, 0x19e3779u);
    let cells = shifted >> shifts;
    let t = vec4f(shifted - (cells << shifts)) / (widths * RING_UNITS);
    let keys = cells + shifts * 0x1000000u + RING_SEED;
    let near = fourRandoms(keys);
    let far = fourRandoms(keys + 1u);
    let fade = t * t * (3.0 - 2.0 * t);
    let weights = strength * saturate(widths / blur - 1.0);
    sum += vec2f(dot(mix(near[0], far[0], fade), weights), dot(mix(near[1], far[1], fade), weights));
    shifts -= 4u;
    widths /= 16.0;
    strength = vec4f(select(0.55, 0.95, group == 0u));
  }
  return sum;
}

// `width` is that of the sample.
fn ringMatter(anchor: i32, offset: f32, width: f32) -> RingMatter {
  let blur = max(width, RING_SHARPEST);
  let open = (1.0 - ringLanes(RING_GAP_STARTS_0, RING_GAP_ENDS_0, anchor, offset, blur))
    * (1.0 - ringLanes(RING_GAP_STARTS_1, RING_GAP_ENDS_1, anchor, offset, blur));
  let inside = ringLanes(vec4i(0), vec4i(i32(RING_UNITS)), anchor, offset, blur).x;
  let zone = dot(RING_STEP_RISES_0, ringRamps(ringPast(RING_STEP_PLACES_0, anchor, offset), RING_STEP_WIDTHS_0 + blur))
    + dot(RING_STEP_RISES_1, ringRamps(ringPast(RING_STEP_PLACES_1, anchor, offset), RING_STEP_WIDTHS_1 + blur));
  let bands = ringBands(bitcast<u32>(anchor + i32(clamp(offset, -1.0, 0.999) * RING_UNITS)), blur);
  let depth = RING_DEPTH * exp(RING_BANDS * (zone + 0.3 * bands.x));
  return RingMatter(inside * open.x * open.y * open.z * open.w, depth, RING_BANDS * (0.6 * bands.y + 0.4 * bands.x));
}
