// Of these few, basics-software.wgsl has another form with the same results.

fn hash(value: u32) -> u32 {
  var x = (value ^ (value >> 16u)) * 0x7feb352du;
  x = (x ^ (x >> 15u)) * 0x846ca68bu;
  return x ^ (x >> 16u);
}

fn quickMin(a: f32, b: f32) -> f32 {
  return min(a, b);
}

fn quickMax(a: f32, b: f32) -> f32 {
  return max(a, b);
}

fn quickSaturate(x: f32) -> f32 {
  return saturate(x);
}

fn quickSmoothstep(low: f32, high: f32, x: f32) -> f32 {
  return smoothstep(low, high, x);
}
