// Twin of src/surface/edits/edit-shape.ts. The shader that uses it defines `editWord(index: u32) -> f32`, which reads
// the lists that src/gpu/edit-list.ts makes.

fn applyEdit(p: ptr<function, Point>, at: u32, edge: f32) {
  let kind = u32(editWord(at));
  let radius = editWord(at + 1u);
  let amount = editWord(at + 2u);
  let way = ((*p).offset - vec3f(editWord(at + 3u), editWord(at + 4u), editWord(at + 5u))) * (layers.radius / radius);
  let t = max(length(way), 1e-6);
  let fade = smoothstep(0.5, 2.0, radius / edge);
  let flattens = kind == EDIT_FLATTEN;
  let beyond = select(t, t - 1.0, flattens);
  let hill = vec2f(1.0 - smoothstep(0.0, 1.0, beyond), -smoothstepSlope(0.0, 1.0, beyond));
  let profile = fade * select(hill, craterProfile(min(t, CRATER_EXTENT), 0.0, 0.0), kind == EDIT_CRATER);
  let gap = select(amount, amount - (*p).rise, flattens);
  let levelled = select(0.0, profile.x, flattens);
  let steepness = gap * profile.y / radius;
  raise(p, profile.x * gap, way * (steepness / t) - levelled * (*p).slope);
  (*p).steepness = (*p).steepness * (1.0 - levelled) + min(0.5 * abs(steepness), 1.0);
  (*p).roughness *= 1.0 - levelled;

  let frayed = t * (1.1 + 0.1 * clamp(2.0 * (*p).shade, -1.0, 3.0));
  let scar = select(0.0, fade * (1.0 - smoothstep(1.1, CRATER_EXTENT, frayed)), kind == EDIT_CRATER);
  (*p).moisture = mix((*p).moisture, min((*p).moisture, 0.17), scar);
  (*p).shade -= 0.7 * scar * (1.0 - smoothstep(0.0, 1.6, t));
}

// `list` is where a patch's list starts.
fn applyEdits(p: ptr<function, Point>, list: u32) {
  let edge = ldexp(editWord(list + 1u), -i32((*p).level));
  for (var i = 0u; i < u32(editWord(list)); i++) {
    applyEdit(p, list + 2u + 6u * i, edge);
  }
}
