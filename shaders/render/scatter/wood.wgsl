// A tree's trunk and limbs.

const GREY_BARK = vec3f(0.1, 0.095, 0.072);
const BROWN_BARK = vec3f(0.07, 0.053, 0.034);
// How far a trunk goes into the ground, in heights, so that it meets a slope on every side.
const ROOT_DEPTH = 0.03;

struct Varyings {
  @builtin(position) position: vec4f,
  // With the cover of moss.
  @location(0) color: vec4f,
  // The normal and the height.
  @location(1) shape: vec4f,
  // In cells of the bark's pattern, along the body's axes.
  @location(2) bark: vec3f,
  @location(3) grain: vec3f,
  @location(4) @interpolate(flat) mossColor: vec3f,
}

@vertex
fn placeWood(in: Vertex) -> Varyings {
  let tree = treeOf(in);
  let object = tree.object;
  let limb = in.first.x;
  let along = in.first.y;
  let random = randoms(object.seed, u32(limb + 41.0));

  var around = bearing(in.first.z);
  var middle = vec3f(0.0, mix(-ROOT_DEPTH, select(0.85, 0.97, tree.isConifer), along), 0.0);
  let flare = exp2(-45.0 * max(middle.y, 0.0)) * (0.55 + 0.25 * wave(3.0 * in.first.z + random.x)) * saturate(3.0 - object.form);
  var radius = tree.girth * (1.0 - along) * (1.0 + flare);
  if (limb >= 0.0) {
    var end = clumpOf(tree, limb).xyz;
    var start = vec3f(0.0, max(mix(tree.middle - 1.15 * tree.radii.y, end.y, 0.35 + 0.15 * random.x), 0.0), 0.0);
    if (tree.isConifer) {
      // Dead stubs below the crown.
      start.y = 0.08 + 0.018 * limb;
      end = start + bearing(0.381966 * limb) * (0.05 + 0.03 * random.y) - vec3f(0.0, 0.012, 0.0);
    }
    let reach = end - start;
    let sag = (vec3f(0.0, -0.3, 0.0) + 0.5 * random.yzw) * length(reach);
    middle = start + reach * along + sag * along * (1.0 - along);
    let forward = normalize(reach + sag * (1.0 - 2.0 * along));
    let side = normalize(cross(forward, cross(reach, vec3f(1e-3, 1.0, 0.0))));
    around = side * around.x + cross(side, forward) * around.z;
    radius = tree.girth * select(0.5 * (1.0 - start.y), 0.14, tree.isConifer) * (1.0 - along) * saturate(4.0 - 2.0 * object.form);
  }

  let local = middle + around * radius;
  let fromFoot = grown(tree, local);
  let shelter = smoothstep(-1.3, -0.3, (local.y - tree.middle) / tree.radii.y);
  let color = mix(GREY_BARK, BROWN_BARK, select(0.4, 0.8, tree.isConifer) + 0.4 * randoms(object.seed, 2u).x) * (1.0 - 0.5 * shelter);
  let straight = tree.axes * local * object.size;
  return Varyings(
    toClip(object, fromFoot),
    vec4f(mix(color, object.groundColor, object.melt), 1.0 - local.y * object.size / 1.6),
    vec4f(tree.axes * around + 0.3 * object.up + 0.25 * frame.sun, object.height + max(dot(fromFoot, object.up), 0.0)),
    20.0 * (straight - 0.8 * object.up * dot(straight, object.up)) + 50.0 * random.xyz,
    80.0 * (straight - 0.6 * object.up * dot(straight, object.up)),
    object.groundColor,
  );
}

@fragment
fn shadeWood(in: Varyings) -> Surface {
  let clearness = 1.0 - smoothstep(0.5, 1.6, length(fwidth(in.bark)));
  let plates = gradientNoise(vec3i(floor(in.bark)), fract(in.bark), 1u);
  let grain = gradientNoise(vec3i(floor(in.grain)), fract(in.grain), 2u).x * (1.0 - smoothstep(0.5, 1.6, length(fwidth(in.grain))));
  let furrow = 1.0 - smoothstep(0.0, 0.16, abs(plates.x + 0.2 * grain));
  let color = in.color.rgb * (1.0 + clearness * (0.25 - 0.7 * furrow) + 0.8 * grain);
  let moss = smoothstep(0.4, 1.1, in.color.a + 0.6 * plates.x * clearness);
  let normal = normalize(in.shape.xyz) - 0.4 * clearness * furrow * sign(plates.x) * plates.yzw;
  return surfaceOf(mix(color, 0.8 * in.mossColor, 0.7 * moss), normal, in.shape.w);
}
