// Twin of src/math/hash.ts.

fn hash(value: u32) -> u32 {
  var x = (value ^ (value >> 16u)) * 0x7feb352du;
  x = (x ^ (x >> 15u)) * 0x846ca68bu;
  return x ^ (x >> 16u);
}

fn reseed(seed: u32, counter: u32) -> u32 {
  return hash(seed + (counter + 1u) * 0x9e3779b9u);
}

fn hashCell(cell: vec3i, seed: u32) -> u32 {
  return hash(dot(bitcast<vec3u>(cell), vec3u(0x8da6b343u, 0xd8163841u, 0xcb1ab31fu)) + seed);
}

fn signedBytes(bits: u32) -> vec4f {
  return vec4f(bitcast<vec4i>((vec4u(bits) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(255u))) * (1.0 / 127.5) - 1.0;
}
