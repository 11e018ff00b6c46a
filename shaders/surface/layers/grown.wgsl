// Twin of src/surface/layers/grown.ts and src/surface/grown/trait-map.ts.

const GROWN_TRAIT_BITS = 12u;
const GROWN_TRAIT_TOP = (1u << GROWN_TRAIT_BITS) - 1u;

// Roughness and moisture.
fn grownCell(at: u32) -> vec2f {
  let both = u32(layerData[at]);
  return vec2f(vec2u(both >> GROWN_TRAIT_BITS, both & GROWN_TRAIT_TOP));
}

fn setGrownTraits(p: ptr<function, Point>, level: u32, s: GrownSettings) {
  const HEADER = 3u;
  let header = s.traits + HEADER * u32(layerData[s.copies + (*p).level]);
  let size = vec2f(layerData[header + 1u], layerData[header + 2u]);
  let width = u32(size.x);

  let direction = (*p).direction;
  let ring = max(length(direction.xz), 1e-12);
  let place = vec2f(preciseAtan2(direction.x, direction.z) / (2.0 * PI) + 0.5, preciseAtan2(ring, direction.y) / PI) * size + 0.5;
  let next = vec2u(place);
  let t = fract(place);
  let west = select(next.x - 1u, width - 1u, next.x == 0u);
  let east = select(next.x, 0u, next.x >= width);
  let above = s.traits + u32(layerData[header]) + next.y * width;
  let below = above + width;
  let north = mix(grownCell(above + west), grownCell(above + east), t.x);
  let south = mix(grownCell(below + west), grownCell(below + east), t.x);
  let down = select(t.y * select(1.0, 2.0, place.y >= size.y), 2.0 * t.y - 1.0, next.y == 0u);
  let traits = mix(north, south, down) / f32(GROWN_TRAIT_TOP);
  (*p).roughness *= min(1.0, traits.x);
  (*p).moisture = traits.y;
}

fn raiseGrown(p: ptr<function, Point>, level: u32, s: GrownSettings) {
  let field = sampleGlobeMap(s.map, s.westTurns, (*p).direction, u32(layerData[s.copies + (*p).level]));
  raise(p, field.x, field.yzw / s.radius);
}
