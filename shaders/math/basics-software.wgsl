// basics.wgsl for SwiftShader, which shifts one lane at a time and spends 25 instructions on a min or a max.

// The shifts are made in floats, exactly: adding this leaves a whole number in the low bits.
const WHOLE_NUMBER_BIAS = 0x1.8p23f;

fn hash(value: u32) -> u32 {
  let x = (value ^ (bitcast<u32>(f32(bitcast<i32>(value & ~0xffffu)) * 0x1p-16 + WHOLE_NUMBER_BIAS) & 0xffffu)) * 0x7feb352du;
  let y = (x ^ (bitcast<u32>(f32(bitcast<i32>(x & ~0x7fffu)) * 0x1p-15 + WHOLE_NUMBER_BIAS) & 0x1ffffu)) * 0x846ca68bu;
  return y ^ (bitcast<u32>(f32(bitcast<i32>(y & ~0xffffu)) * 0x1p-16 + WHOLE_NUMBER_BIAS) & 0xffffu);
}

fn quickMin(a: f32, b: f32) -> f32 {
  return select(b, a, a < b);
}

fn quickMax(a: f32, b: f32) -> f32 {
  return select(b, a, a > b);
}

fn quickSaturate(x: f32) -> f32 {
  return select(0.0, select(1.0, x, x < 1.0), x > 0.0);
}

fn quickSmoothstep(low: f32, high: f32, x: f32) -> f32 {
  let share = (x - low) * (1.0 / (high - low));
  let t = select(0.0, select(1.0, share, share < 1.0), share > 0.0);
  return t * t * (3.0 - 2.0 * t);
}
