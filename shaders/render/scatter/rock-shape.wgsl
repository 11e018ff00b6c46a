// A rock is what random planes leave of a block, stretched, tilted and partly sunk.

const FACETS = 16u;

// The plane's normal over its distance from the middle. They lie round a spiral, so that none leaves a side open.
fn facet(seed: u32, index: u32) -> vec3f {
  let random = randoms(seed, index + 4u);
  let y = 1.0 - (2.0 * f32(index) + 1.0) / f32(FACETS);
  let turns = 0.381966 * f32(index);
  let ring = sqrt(1.0 - y * y);
  return normalize(vec3f(ring * wave(turns), y, ring * wave(turns + 0.25)) + 0.5 * random.xyz) * (1.22 + 0.36 * random.w);
}

struct Pose {
  // From the foot.
  middle: vec3f,
  axes: mat3x3f,
  // The first is the largest.
  radii: vec3f,
}

fn poseOf(rock: Object) -> Pose {
  let random = randoms(rock.seed, 1u);
  let axes = axesAbout(normalize(rock.groundNormal + 0.22 * randoms(rock.seed, 2u).xyz), rock.seed);
  let radii = vec3f(1.0, 0.72 + 0.24 * random.x, 0.8 + 0.17 * random.y) * (0.58 * rock.size * rock.growth);
  return Pose(rock.groundNormal * radii.y * (0.14 + 0.18 * random.z), axes, radii);
}
