// A tile holds a patch's shading at every vertex of a finer lattice, in two words each. The words are in two buffers,
// which doubles what fits within the limit on a binding.

const TILE_POINTS = (TILE_SIZE + 1u) * (TILE_SIZE + 2u) / 2u;

struct Texel {
  normal: vec3f,
  height: f32,
  // The square root of the reflectance, which spreads 8 bits as the eye does.
  tone: vec3f,
  glow: f32,
}

// Heights keep 6 bits of mantissa over 26 octaves from this, so they are fine near 0, where the shore is.
const LEAST_HEIGHT = 0x1p-10f;

// Adding 2^23 leaves the nearest whole number in the low bits, without the range checks of a conversion.
fn nearestWhole(x: vec4f) -> vec4u {
  return bitcast<vec4u>(x + 0x1p23) & vec4u(0x7fffffu);
}

// One word has the normal on an unfolded octahedron in 2 × 12 bits, and the other the tone in 3 × 8 and the glow in 4,
// which must be from 0 to 1. The height's 12 bits fill up both.
fn packTexel(texel: Texel) -> vec2u {
  let n = texel.normal / (abs(texel.normal.x) + abs(texel.normal.y) + abs(texel.normal.z));
  let unfolded = select(n.xy, (1.0 - abs(n.yx)) * select(vec2f(-1.0), vec2f(1.0), n.xy >= vec2f(0.0)), n.z < 0.0);
  let normal = nearestWhole(vec4f(unfolded * 2047.0 + 2047.0, 0.0, 0.0));
  let tone = nearestWhole(vec4f(texel.tone * 255.0, texel.glow * 15.0));
  let size = bitcast<u32>(min(abs(texel.height), 60000.0) + LEAST_HEIGHT) - bitcast<u32>(LEAST_HEIGHT) + 0x10000u;
  let height = (bitcast<u32>(texel.height) & 0x80000000u) | ((size & 0xffe0000u) * 8u);
  return vec2u(
    normal.x + normal.y * 0x1000u + (height & 0xff000000u),
    dot(tone, vec4u(1u, 0x100u, 0x10000u, 0x1000000u)) + height * 0x100u,
  );
}

fn unpackTexel(bits: vec2u) -> Texel {
  let unfolded = vec2f(bitcast<vec2i>(bits.xx & vec2u(0xfffu, 0xfff000u))) * vec2f(1.0, 0x1p-12) / 2047.0 - 1.0;
  let z = 1.0 - abs(unfolded.x) - abs(unfolded.y);
  let xy = unfolded - sign(unfolded) * max(-z, 0.0);
  let size = bitcast<f32>(((bits.x & 0x7f000000u) >> 3u) + ((bits.y >> 28u) * 0x20000u) + bitcast<u32>(LEAST_HEIGHT)) - LEAST_HEIGHT;
  let tone = vec4f(bitcast<vec4i>(bits.yyyy & vec4u(0xffu, 0xff00u, 0xff0000u, 0xf000000u))) * vec4f(1.0, 0x1p-8, 0x1p-16, 0x1p-24);
  return Texel(normalize(vec3f(xy, z)), select(size, -size, bits.x >= 0x80000000u), tone.rgb / 255.0, tone.a / 15.0);
}
