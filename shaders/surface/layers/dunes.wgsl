// Twin of src/surface/layers/dunes.ts, which explains the numbers.

fn raiseCrests(p: ptr<function, Point>, octave: u32, share: f32, s: DuneSettings) {
  const CRESTS = vec3f(2.0, 1.0, -1.0);
  const MEANDER = 1.5;
  const WINDWARD = 0.7;

  if (share == 0.0) {
    return;
  }
  let place = locate(*p, octave, vec3f(0.0));
  let isFar = place.within >= vec3f(0.5);
  let finer = Place(2 * place.cell + vec3i(isFar), 2.0 * place.within - vec3f(isFar));
  let bend = gradientNoise(place.cell, place.within, s.seed);
  let swell = gradientNoise(finer.cell, finer.within, reseed(s.seed, 0u));
  let phase = fract(dot(CRESTS, place.within) + MEANDER * (bend.x + 0.3 * swell.x));
  let run = select(WINDWARD - 1.0, WINDWARD, phase < WINDWARD);
  let up = 1.0 + (phase - WINDWARD) / run;
  let profile = 1.15 * quickSmoothstep(0.0, 1.3, up) - 0.45;
  let rate = 1.15 * smoothstepSlope(0.0, 1.3, up) / run;
  let size = 1.0 + 1.3 * swell.x;
  let gradient = size * rate * (CRESTS + MEANDER * (bend.yzw + 0.6 * swell.yzw)) + 2.6 * profile * swell.yzw;
  let scale = share / length(CRESTS);
  raise(p, scale * (s.radius / powerOfTwo(octave)) * size * profile, scale * gradient);
}

fn spreadSand(p: ptr<function, Point>, level: u32, s: DuneSettings) {
  let sand = (1.0 - quickSmoothstep(s.moisture - 0.12, s.moisture, (*p).moisture)) * (1.0 - quickSmoothstep(0.1, 0.4, (*p).roughness));
  (*p).moisture -= 10.0 * sand;
  (*p).roughness *= 1.0 - sand;
}

fn raiseDunes(p: ptr<function, Point>, level: u32, s: DuneSettings) {
  raiseCrests(p, s.duneOctave, 0.085 * s.height * quickSmoothstep(0.5, 8.0, -(*p).moisture), s);
}

fn raiseRipples(p: ptr<function, Point>, level: u32, s: DuneSettings) {
  let sand = looseSand(*p) * (1.0 - quickSmoothstep(0.3, 0.5, length((*p).slope)));
  raiseCrests(p, s.rippleOctave, 0.06 * sand, s);
}
