// A tree's crown, made of cut-out cards. With distance they get fewer and larger, while one card that faces the camera
// and pictures the whole crown grows among them, until only that is left.

// One corner of a card, in the tree's own space.
struct Corner {
  local: vec3f,
  // That of the crown and not of the card, so that the tree is lit as one soft body.
  normal: vec3f,
  // The directions of the picture's x and y.
  x: vec3f,
  y: vec3f,
  // Less inside and below, where little of the sky is seen.
  shade: f32,
  picture: u32,
  // How much of the round crown is blended into the picture.
  roundness: f32,
}

const UP = vec3f(0.0, 1.0, 0.0);
// Sunlight filters through a crown. Leaning the normals toward the sun keeps its far side from going black.
const TRANSLUCENCY = 0.2;

fn sprayCorner(tree: Tree, card: f32, at: vec2f, scale: f32, a: vec4f, b: vec4f) -> Corner {
  let clump = clumpOf(tree, floor(LIMBS * fract((card + 0.5) / LIMBS)));
  let outward = normalize(a.xyz + 0.25 * UP + 0.4 * normalize(clump.xyz - UP * tree.middle));
  let size = tree.radii.x * (0.19 + 0.07 * tree.bushiness) * (1.0 + 0.2 * a.w) * scale;
  let middle = clump.xyz + outward * vec3f(1.0, 0.8, 1.0) * max(clump.w * (0.95 + 0.3 * b.w) - 0.5 * size, 0.0);
  let flutter = 0.08 * wave(a.w + 700.0 * frame.wavePhase);
  let face = normalize(outward + 0.7 * b.xyz + flutter * a.zxy);
  let x = normalize(cross(face, a.yzx + 1e-3));
  let y = cross(face, x);
  let local = middle + (x * at.x + y * at.y) * size;
  let inCrown = (local - UP * tree.middle) / tree.radii;
  let inClump = (local - clump.xyz) / max(clump.w, size);
  let shade = mix(0.4, 1.15, smoothstep(0.35, 1.05, length(inCrown))) * (0.9 + 0.2 * inCrown.y + 0.32 * inClump.y);
  return Corner(local, 0.55 * inCrown + 0.45 * inClump + 0.7 * UP, x, y, shade, SPRAYS, 0.0);
}

fn boughCorner(tree: Tree, card: f32, at: vec2f, scale: f32, a: vec4f, b: vec4f) -> Corner {
  const TIERS = 15.0;
  // However few cards are left, this sequence spreads them evenly over height and bearing.
  let spot = fract(vec2f(0.754878, 0.56984) * card);
  let tier = floor(TIERS * pow(max(spot.x, 1e-6), 1.25));
  let share = (tier + 0.5 + 0.3 * a.x) / TIERS;
  let ragged = 0.9 + 0.12 * randoms(tree.object.seed, u32(tier) + 3u).x + 0.2 * a.y;
  let reach = tree.radii.x * (pow(max(1.0 - share, 1e-6), 0.85) + 0.07) * ragged;
  let outward = bearing(spot.y);
  let droop = mix(-0.42, 0.55, share * share * share) + 0.16 * a.z + 0.03 * wave(a.w + 500.0 * frame.wavePhase);
  let y = normalize(outward + UP * droop);
  let level = cross(outward, UP);
  let x = level * cos(1.1 * b.x) + cross(level, y) * sin(1.1 * b.x);
  // A bough that is going shrinks toward the trunk, or it would be left hanging in the air.
  let tip = 1.1 * reach * min(scale, 1.0);
  let length = min(tip, 0.5 * tree.radii.x * scale);
  let out = tip - length * (0.5 - 0.5 * at.y);
  let local = UP * (tree.middle + tree.radii.y * (1.96 * share - 0.97)) + y * out + x * (at.x * length * 0.46);
  let shade = mix(0.25, 1.35, out / (reach * 1.1)) * (0.75 + 0.35 * share);
  return Corner(local, 0.7 * outward + 0.8 * UP + 0.2 * at.x * x, x, y, shade, BOUGH, 0.0);
}

fn wholeCorner(tree: Tree, at: vec2f, scale: f32) -> Corner {
  let middle = UP * tree.middle;
  let toCamera = normalize(-(tree.object.position + grown(tree, middle)) * tree.axes);
  let level = normalize(cross(UP, toCamera) + vec3f(1e-5, 0.0, 0.0));
  let y = cross(toCamera, level);
  let outline = outlineOf(tree, toCamera.y);
  let x = level * outline.mirror;
  let corner = at * outline.radii * vec2f(scale, select(scale, 1.0, tree.isConifer));
  let shade = mix(0.45, 0.85, scale * scale) * (1.0 + 0.28 * at.y * y.y);
  let local = middle + x * corner.x + y * corner.y;
  return Corner(local, 0.5 * toCamera + 0.7 * UP, 1.4 * x, 1.4 * y, shade, outline.picture, outline.roundness);
}

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) at: vec2f,
  @location(1) color: vec3f,
  // The normal and the height.
  @location(2) shape: vec4f,
  // With the contrast that melting leaves, and the roundness.
  @location(3) @interpolate(flat) x: vec4f,
  @location(4) @interpolate(flat) y: vec4f,
  @location(5) @interpolate(flat) picture: u32,
}

@vertex
fn placeCard(in: Vertex) -> Varyings {
  let tree = treeOf(in);
  let object = tree.object;
  let card = in.first.x;
  let at = in.first.yz;
  let a = randoms(object.seed, u32(2.0 * card + 102.0));
  let b = randoms(object.seed, u32(2.0 * card + 103.0));
  let cards = CARDS * exp2(-2.0 * object.form) * saturate(6.0 - 2.0 * object.form);
  let scale = exp2(0.62 * min(object.form, 2.0)) * saturate((cards - card) / (0.3 * cards + 1e-3));
  var corner: Corner;
  if (card < 0.0) {
    corner = wholeCorner(tree, at, sqrt(smoothstep(0.4, 2.6, object.form)));
  } else if (tree.isConifer) {
    corner = boughCorner(tree, card, at, scale, a, b);
  } else {
    corner = sprayCorner(tree, card, at, scale, a, b);
  }
  let fromFoot = grown(tree, corner.local);
  let tint = exp2(select(0.42 * b.y * vec3f(1.2, 0.95, 0.7), vec3f(0.0), card < 0.0));
  let contrast = 1.0 - object.melt;
  return Varyings(
    toClip(object, fromFoot),
    0.5 + 0.5 * at,
    mix(object.color * tint * corner.shade, object.groundColor, object.melt),
    vec4f(mix(tree.axes * corner.normal + TRANSLUCENCY * frame.sun, object.groundNormal, object.melt), object.height + max(dot(fromFoot, object.up), 0.0)),
    vec4f(tree.axes * corner.x, contrast),
    vec4f(tree.axes * corner.y, corner.roundness),
    corner.picture,
  );
}

struct CutOut {
  @location(0) material: vec4f,
  @location(1) shape: vec4f,
  @builtin(sample_mask) samples: u32,
}

@fragment
fn shadeCard(in: Varyings) -> CutOut {
  var texel = textureSample(foliage, foliageSampler, in.at, in.picture);
  // Only a distant crown is ever round, so one coarse mip level does.
  if (in.y.w > 0.0) {
    texel = mix(texel, textureSampleLevel(foliage, foliageSampler, in.at, ROUND_CROWN, 3.0), in.y.w);
  }
  // Leaves wear away just in front of the camera, where they would blind it.
  let nearness = 1.0 - smoothstep(1.0, 2.5, NEAR_METERS / in.position.z);
  let covered = u32(saturate(0.5 + 2.0 * (texel.a - 0.5 - nearness * (0.8 + texel.r))) * SAMPLES + 0.5);
  if (covered == 0u) {
    discard;
  }
  let leaf = (2.0 * texel.rgb - 1.0) * in.x.w;
  let surface = surfaceOf(in.color * (1.0 + leaf.r), in.shape.xyz + 0.7 * (in.x.xyz * leaf.g + in.y.xyz * leaf.b), in.shape.w);
  return CutOut(surface.material, surface.shape, (1u << covered) - 1u);
}
