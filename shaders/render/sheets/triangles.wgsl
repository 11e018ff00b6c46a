// The weights of one corner of a patch's triangle. Row r starts at triangle r², and they point up and down by turns.
fn cornerWeights(triangle: u32, corner: u32) -> vec3u {
  let row = u32(sqrt(f32(triangle) + 0.5));
  let inRow = triangle - row * row;
  let step = select(vec2u(u32(corner > 0u), u32(corner == 2u)), vec2u(u32(corner == 1u), u32(corner > 0u)), (inRow & 1u) == 1u);
  return weightsAt(vec2u(row, inRow >> 1u) + step);
}
