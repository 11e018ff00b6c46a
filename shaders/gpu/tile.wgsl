// A tile holds a patch's shading at every vertex of a finer lattice, in 8 bytes each. Two tiles share a rectangle of
// the atlas, the second turned half round.

struct Texel {
  normal: vec3f,
  height: f32,
  // The square root of the reflectance, which spreads 8 bits as the eye does.
  tone: vec3f,
  glow: f32,
}

fn atlasTexel(node: u32, place: vec2u) -> vec2u {
  const CELL = vec2u(TILE_SIZE + 2u, TILE_SIZE + 1u);
  let pair = node >> 1u;
  let within = select(place.yx, CELL - 1u - place.yx, (node & 1u) == 1u);
  return vec2u(pair % ATLAS_COLUMNS, pair / ATLAS_COLUMNS) * CELL + within;
}

// The normal has 12 bits an axis on an unfolded octahedron. The height keeps the top 12 bits of an f16, which is fine
// near 0, where the shore is.
fn packTexel(texel: Texel) -> vec2u {
  let n = texel.normal / dot(abs(texel.normal), vec3f(1.0));
  let unfolded = select(n.xy, (1.0 - abs(n.yx)) * select(vec2f(-1.0), vec2f(1.0), n.xy >= vec2f(0.0)), n.z < 0.0);
  let normal = bitcast<vec2u>(vec2i(unfolded * 2047.0 + 2047.5));
  let height = (pack2x16float(vec2f(clamp(texel.height, -60000.0, 60000.0), 0.0)) + 8u) >> 4u;
  let glow = u32(i32(saturate(texel.glow) * 15.0 + 0.5));
  return vec2u(
    normal.x | (normal.y << 12u) | ((height >> 4u) << 24u),
    pack4x8unorm(vec4f(texel.tone, 0.0)) | (glow << 24u) | (height << 28u),
  );
}

fn unpackTexel(bits: vec2u) -> Texel {
  let unfolded = vec2f(bitcast<vec2i>(vec2u(bits.x, bits.x >> 12u) & vec2u(4095u))) / 2047.0 - 1.0;
  let z = 1.0 - abs(unfolded.x) - abs(unfolded.y);
  let xy = unfolded - sign(unfolded) * max(-z, 0.0);
  let height = unpack2x16float(((bits.x >> 24u) << 8u) | ((bits.y >> 28u) << 4u)).x;
  let glow = f32(i32((bits.y >> 24u) & 15u)) / 15.0;
  return Texel(normalize(vec3f(xy, z)), height, unpack4x8unorm(bits.y).xyz, glow);
}
