// Twin of src/math/hash.ts. `hash` itself is in basics.wgsl.

fn reseed(seed: u32, counter: u32) -> u32 {
  return hash(seed + (counter + 1u) * 0x9e3779b9u);
}

const CELL_STRIDES = vec3u(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu);

fn cellKey(cell: vec3i, seed: u32) -> u32 {
  return dot(bitcast<vec3u>(cell), CELL_STRIDES) + seed;
}

fn hashCell(cell: vec3i, seed: u32) -> u32 {
  return hash(cellKey(cell, seed));
}

// Masks and scales, because shifts are slow on a software adapter. The top byte is read as signed.
fn signedBytes(bits: u32) -> vec4f {
  const SCALES = vec4f(1.0, 0x1p-8, 0x1p-16, 0x1p-24) / 127.5;
  let masked = vec4u(bits ^ 0x80000000u) & vec4u(0xffu, 0xff00u, 0xff0000u, 0xff000000u);
  return vec4f(bitcast<vec4i>(masked)) * SCALES + vec4f(-1.0, -1.0, -1.0, 0.5 / 127.5);
}
