const PI = 3.14159265358979;

// Exact, for an exponent up to 127.
fn powerOfTwo(exponent: u32) -> f32 {
  return bitcast<f32>((exponent + 127u) * 0x800000u);
}

// The derivative of smoothstep with respect to x.
fn smoothstepSlope(low: f32, high: f32, x: f32) -> f32 {
  let t = quickSaturate((x - low) / (high - low));
  return 6.0 * t * (1.0 - t) / (high - low);
}

// WGSL lets atan2 be off by 4,096 ULP, which is kilometres on a planet. This is good to about 3e-7, and 0 at the origin.
fn preciseAtan2(y: f32, x: f32) -> f32 {
  let ratio = min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1e-30);
  // Halving the angle twice brings it below 0.2, where five terms of the series are exact in f32.
  let half = ratio / (1.0 + sqrt(1.0 + ratio * ratio));
  let t = half / (1.0 + sqrt(1.0 + half * half));
  let s = t * t;
  var angle = 4.0 * t * (1.0 - s * (1.0 / 3.0 - s * (1.0 / 5.0 - s * (1.0 / 7.0 - s / 9.0))));
  angle = select(angle, 0.5 * PI - angle, abs(y) > abs(x));
  angle = select(angle, PI - angle, x < 0.0);
  return select(angle, -angle, y < 0.0);
}

fn decodeSrgb(encoded: vec3f) -> vec3f {
  return select(pow(max((encoded + 0.055) / 1.055, vec3f(1e-6)), vec3f(2.4)), encoded / 12.92, encoded <= vec3f(0.04045));
}
