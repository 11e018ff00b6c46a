// Two random numbers from -1 to 1 for each of four cells, as columns.
fn fourRandoms(cells: vec4u) -> mat2x4f {
  var x = cells * 0x9e3779b9u;
  x = (x ^ (x >> vec4u(16u))) * 0x7feb352du;
  x = (x ^ (x >> vec4u(15u))) * 0x846ca68bu;
  return mat2x4f(vec4f(bitcast<vec4i>(x)) * 0x1p-31, vec4f(bitcast<vec4i>(x * 0x10003u)) * 0x1p-31);
}
