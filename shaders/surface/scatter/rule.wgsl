// Twin of src/surface/scatter/rule.ts.

struct Candidate {
  seed: u32,
  weights: vec3f,
  size: f32,
}

fn draw(seed: u32, counter: u32) -> f32 {
  return f32(reseed(seed, counter) >> 8u) * 0x1p-24;
}

fn candidateIn(a: Site, b: Site, c: Site, population: Population) -> Candidate {
  let seed = hash((a.seed + b.seed + c.seed) ^ population.seed);
  let cuts = vec2f(draw(seed, 0u), draw(seed, 1u));
  let low = min(cuts.x, cuts.y);
  let high = max(cuts.x, cuts.y);
  let ratio = population.minSize / population.maxSize;
  let size = population.minSize / sqrt(1.0 - draw(seed, 2u) * (1.0 - ratio * ratio));
  return Candidate(seed, vec3f(low, high - low, 1.0 - high), size);
}

fn siteWithin(a: Site, b: Site, c: Site, candidate: Candidate) -> Site {
  let weights = candidate.weights;
  return Site(
    mat3x3f(a.offset, b.offset, c.offset) * weights,
    dot(vec3f(a.rise, b.rise, c.rise), weights),
    mat3x3f(a.slope, b.slope, c.slope) * weights,
    candidate.seed,
    mat3x3f(a.color, b.color, c.color) * weights,
    dot(vec3f(a.density, b.density, c.density), weights),
    mat3x4f(a.traits, b.traits, c.traits) * weights,
  );
}

fn stands(site: Site, area: f32, height: f32, population: Population) -> bool {
  let steepness = site.traits.x;
  return draw(site.seed, 3u) < area * site.density * (1.0 - smoothstep(0.0, 0.05, site.traits.y))
    && height >= population.minHeight && height <= population.maxHeight
    && steepness >= population.minSteepness && steepness <= population.maxSteepness;
}
