// The frame of a tree, which its wood, crown and shadow share. Its own space has y up, and is 1 high.

@group(0) @binding(1) var foliage: texture_2d_array<f32>;
@group(0) @binding(2) var foliageSampler: sampler;

struct Tree {
  object: Object,
  axes: mat3x3f,
  isConifer: bool,
  // 1 for a bush, which has its crown on the ground.
  bushiness: f32,
  // The height of the crown's middle, and the crown's radii.
  middle: f32,
  radii: vec3f,
  // The trunk's radius.
  girth: f32,
  // How far the top is from above the foot, and how far the trunk bows on the way.
  lean: vec3f,
  bow: vec3f,
}

fn treeOf(in: Vertex) -> Tree {
  var tree: Tree;
  tree.object = objectOf(in);
  tree.axes = axesAbout(tree.object.up, in.seed);
  tree.isConifer = in.tone.a > 0.5;
  tree.bushiness = 1.0 - smoothstep(2.5, 8.0, tree.object.size);
  let a = randoms(in.seed, 1u);
  let b = randoms(in.seed, 2u);
  let bottom = mix(select(0.24 + 0.07 * a.x, 0.26 + 0.07 * a.x, tree.isConifer), select(-0.15, 0.02, tree.isConifer), tree.bushiness);
  let width = select(0.37, 0.215, tree.isConifer) * (1.0 + 0.2 * a.y) * (1.0 + 0.5 * tree.bushiness);
  tree.middle = 0.5 + 0.5 * bottom;
  tree.radii = vec3f(width, 0.5 - 0.5 * bottom, width);
  tree.girth = select(0.018, 0.0135, tree.isConifer) * (1.0 + 0.2 * a.w) * (1.0 - 0.35 * tree.bushiness);
  let crookedness = select(1.0, 0.3, tree.isConifer);
  let sway = 0.018 * windAt(tree.object) * (1.0 + 0.5 * wave(a.z + 310.0 * frame.wavePhase));
  tree.lean = vec3f(b.x, 0.0, b.y) * 0.08 * crookedness + sway * tree.axes;
  tree.bow = vec3f(b.z, 0.0, b.w) * 0.025 * crookedness;
  return tree;
}

// From the tree's own space, where it stands straight, to metres from its foot.
fn grown(tree: Tree, local: vec3f) -> vec3f {
  let y = max(local.y, 0.0);
  let bent = local + tree.lean * y * (0.5 + 0.5 * y) + tree.bow * wave(1.2 * y);
  return tree.axes * bent * (tree.object.size * tree.object.growth);
}

// The middle and radius of the clump of leaves that a broad-leaved tree has at the end of each limb.
fn clumpOf(tree: Tree, limb: f32) -> vec4f {
  let random = randoms(tree.object.seed, u32(limb) + 3u);
  let y = 1.0 - 1.8 * (limb + 0.3) / LIMBS;
  let direction = bearing(0.381966 * limb + 0.08 * random.x) * sqrt(1.0 - y * y) + vec3f(0.0, y + 0.1 * random.y, 0.0);
  let middle = vec3f(0.0, tree.middle, 0.0) + direction * tree.radii * (0.66 + 0.17 * random.z);
  return vec4f(middle, tree.radii.x * (0.38 + 0.09 * random.w));
}

// A whole crown as one flat picture.
struct Outline {
  radii: vec2f,
  // −1 or 1.
  mirror: f32,
  picture: u32,
  // How much of the round crown is blended in, since a conifer too is round from above.
  roundness: f32,
}

// `sine` is that of the angle from which the crown is seen, above the level.
fn outlineOf(tree: Tree, sine: f32) -> Outline {
  let squares = tree.radii * tree.radii;
  let radii = vec2f(tree.radii.x, sqrt(mix(squares.y, squares.x, sine * sine)));
  return Outline(
    radii * vec2f(1.15, select(1.15, 1.0, tree.isConifer)),
    select(-1.0, 1.0, (tree.object.seed & 256u) == 0u),
    select(u32(ROUND_CROWN), u32(SPIRE), tree.isConifer),
    smoothstep(0.6, 0.95, sine * sine),
  );
}
