// Twin of src/surface/layers/volcanoes.ts, which explains the numbers.

fn raiseVolcanoes(p: ptr<function, Point>, level: u32, s: ConeSettings) {
  const FOOT = 0.55;
  const BORDER = 0.25;
  const CRATER = 0.075;

  let sites = nearestSites(*p, s.octave, s.seed, vec3f(0.0));
  let above = dot(sites.nearest.xyz, (*p).direction);
  let size = (0.7 + 0.3 * signedBytes(sites.seed).w) * (1.0 - smoothstep(0.15, 0.45, abs(above))) + 1e-3;
  let apart = max(length(sites.nearest.xyz - above * (*p).direction), 1e-5);
  let t = apart / (FOOT * size);
  let flank = saturate(1.0 - t);
  let bowl = saturate(1.0 - t * t / (CRATER * CRATER));
  let profile = flank * flank - 0.22 * bowl;
  let rate = -2.0 * flank + select(0.0, 0.44 * t / (CRATER * CRATER), bowl > 0.0);
  let gap = sites.second - sites.nearest;
  let own = smoothstep(0.0, BORDER, gap.w);
  let gradient = own * rate / (FOOT * apart) * sites.nearest.xyz + 2.0 * size * profile * smoothstepSlope(0.0, BORDER, gap.w) * gap.xyz;
  raise(p, ldexp(s.height * s.radius, -i32(s.octave)) * size * own * profile, s.height * gradient);
  (*p).shade -= 0.8 * own * flank * flank;
}
