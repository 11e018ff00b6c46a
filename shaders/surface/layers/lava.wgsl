// Twin of src/surface/layers/lava.ts, which explains the numbers.

fn paintLava(p: ptr<function, Point>, s: LavaSettings) {
  let edge = ldexp(s.baseEdge, -i32((*p).level));
  let molten = 1.0 - smoothstep(0.0, 2.0, ((*p).height - s.height) / (0.2 + 0.0002 * edge));
  let usualWidth = s.crackWidth * exp2(clamp(2.5 * (*p).shade, -4.0, 2.0)) + 1e-6;
  var cool = 1.0;
  for (var size = 0u; size < 4u; size++) {
    let octave = s.firstOctave + 5u * size;
    let place = locate(*p, octave + 2u, vec3f(0.0));
    let sites = nearestSites(*p, octave, s.seed, 0.075 * gradientNoise(place.cell, place.within, s.seed).yzw);
    let width = usualWidth * exp2(1.5 * signedBytes(sites.seed).w);
    let blur = ldexp(1.5 * edge, i32(octave)) / s.radius;
    let crack = width / (width + blur) * (1.0 - smoothstep(0.0, width + blur, sites.second.w - sites.nearest.w));
    cool *= 1.0 - mix(crack, saturate(1.7 * usualWidth), smoothstep(0.2, 0.6, blur));
  }
  let heat = 1.0 - cool;
  (*p).color = mix((*p).color, mix(s.crust, mix(s.color, s.core, heat * heat * heat), heat), molten);
  (*p).glow = mix((*p).glow, saturate(0.1 + 5.0 * heat), molten);
  (*p).grass *= 1.0 - molten;
  (*p).forest *= 1.0 - molten;
}
