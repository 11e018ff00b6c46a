// The part of the rule that needs the layers. Twin of `densityAt` in src/surface/scatter/rule.ts.

fn densityAt(p: Point, noise: f32, population: Population) -> f32 {
  let patches = 1.0 + population.patchiness * clamp(5.0 * noise, -1.0, 1.0);
  let share = saturate(dot(population.cover, vec3f(1.0, p.grass, p.forest))) * (1.0 - looseSand(p));
  return population.density * share * patches * (1.0 + population.scree * saturate(length(p.slope)));
}

fn siteAt(p: Point, population: Population) -> Site {
  let place = locate(p, population.patchOctave, vec3f(0.0));
  let noise = gradientNoise(place.cell, place.within, population.patchSeed).x;
  let traits = vec4f(length(p.slope), p.glow, max(p.grass, p.forest), noise);
  return Site(p.offset, p.rise, p.slope, p.seed, p.color, densityAt(p, noise, population), traits);
}
