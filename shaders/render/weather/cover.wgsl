// Finds the threshold of cloudiness that leaves the `cover` setting's share of the globe under cloud.

@group(0) @binding(0) var<uniform> climate: Climate;
@group(0) @binding(1) var epoch: texture_2d_array<f32>;
@group(0) @binding(2) var<storage, read_write> threshold: f32;

const THREADS = 128u;
const SAMPLES_PER_THREAD = 64u;
const HALVINGS = 16;
// The threshold is sought this far either side of 0.
const RANGE = 12.0;
// The billows decide whether a place near the threshold is cloudy. Its odds grow by e for each step of this size.
const BILLOW_SOFTNESS = 0.34;
// Cloud is so much brighter than ground that a place looks cloudy this far short of being half covered,
// under the least cover and under the most, which brings more cirrus.
const BRIGHT_FRINGE = vec2f(0.44, 0.72);
// Full cover would need a threshold at infinity.
const FULLEST = 0.9999;

var<workgroup> shares: array<f32, THREADS>;

// Direction i on a spiral that covers the sphere evenly.
fn spiralDirection(i: u32) -> vec3f {
  let sine = 1.0 - (2.0 * f32(i) + 1.0) / f32(THREADS * SAMPLES_PER_THREAD);
  let angle = 2.0 * PI * (f32(i * 0x9e3779b9u) * 0x1p-32 - 0.5);
  let cosine = sqrt(saturate(1.0 - sine * sine));
  return vec3f(cosine * cos(angle), sine, cosine * sin(angle));
}

@compute @workgroup_size(THREADS)
fn cover(@builtin(local_invocation_index) thread: u32) {
  var samples: array<f32, SAMPLES_PER_THREAD>;
  for (var i = 0u; i < SAMPLES_PER_THREAD; i++) {
    let place = cubePlace(spiralDirection(thread * SAMPLES_PER_THREAD + i));
    samples[i] = textureLoad(epoch, min(vec2i(place.xy * MAP_SIDE), vec2i(MAP_SIDE - 1)), i32(place.z), 0).x;
  }
  let fringe = mix(BRIGHT_FRINGE.x, BRIGHT_FRINGE.y, climate.cover);
  var guess = 0.0;
  var stride = RANGE;
  for (var halving = 0; halving < HALVINGS; halving++) {
    var share = 0.0;
    for (var i = 0u; i < SAMPLES_PER_THREAD; i++) {
      share += 1.0 / (1.0 + exp(min((guess - fringe - samples[i]) / BILLOW_SOFTNESS, 60.0)));
    }
    shares[thread] = share / f32(THREADS * SAMPLES_PER_THREAD);
    workgroupBarrier();
    var total = 0.0;
    for (var i = 0u; i < THREADS; i++) {
      total += shares[i];
    }
    workgroupBarrier();
    stride *= 0.5;
    guess += select(-stride, stride, total > min(climate.cover, FULLEST));
  }
  if (thread == 0u) {
    threshold = guess;
  }
}
