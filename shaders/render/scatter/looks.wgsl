// Chooses an object's colour and species as it is placed.

const STONE = vec3f(0.16, 0.155, 0.135);
const BROAD_LEAF = vec3f(0.062, 0.108, 0.022);
const NEEDLE = vec3f(0.032, 0.068, 0.028);

fn isConifer(site: Site, up: vec3f, height: f32, population: Population) -> bool {
  // The noise gathers each species into stands.
  let cold = up.y * up.y + height / 3600.0 + 0.6 * site.traits.w;
  let share = select(population.conifers, smoothstep(0.3, 0.72, cold), population.conifers < 0.0);
  return draw(site.seed, 4u) < share;
}

// Flowers come in drifts, on the taller grass.
fn isFlowering(site: Site, population: Population) -> bool {
  return population.maxSize > 0.3 && draw(site.seed, 4u) < 0.5 * smoothstep(0.0, 0.3, site.traits.w);
}

// The root of the reflectance, and 1 for a conifer or a tuft in flower.
fn toneOf(site: Site, up: vec3f, height: f32, population: Population) -> vec4f {
  let random = signedBytes(reseed(site.seed, 5u));
  let conifer = population.kind == KIND_TREE && isConifer(site, up, height, population);
  var color = site.color;
  // In stops, of brightness and of warmth.
  var spread = vec2f(0.15, 0.1);
  var warmth = site.traits.w;
  if (population.kind == KIND_ROCK) {
    // Where plants hide the ground, its colour says nothing of the stone.
    color = mix(color, STONE, saturate(3.0 * site.traits.z));
    spread = vec2f(0.4, 0.05);
    warmth = 0.0;
  } else if (population.kind == KIND_TREE) {
    color = mix(select(BROAD_LEAF, NEEDLE, conifer), 1.4 * color, 0.4 * site.traits.z);
    spread = vec2f(0.35, select(0.32, 0.16, conifer));
  }
  color = select(population.color, color, population.color.r < 0.0);
  color *= exp2(spread.x * random.x + spread.y * (random.y * abs(random.z) + 1.5 * warmth) * vec3f(1.3, 0.3, -0.5));
  return vec4f(sqrt(saturate(color)), f32(conifer || (population.kind == KIND_GRASS && isFlowering(site, population))));
}
