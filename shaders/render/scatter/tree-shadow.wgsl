// A tree's shadow is that of its trunk, and of the picture of its whole crown turned to the sun.

// The share of sunlight that a crown stops.
const OPACITY = 0.74;

struct Varyings {
  @builtin(position) position: vec4f,
  // The crown's middle as seen from the camera, and the shadow's length.
  @location(0) @interpolate(flat) middle: vec4f,
  // These take metres to the picture, whose edges are at 1. With the roundness, and the strength.
  @location(1) @interpolate(flat) x: vec4f,
  @location(2) @interpolate(flat) y: vec4f,
  // From the crown's middle to the foot, and the trunk's radius.
  @location(3) @interpolate(flat) trunk: vec4f,
  @location(4) @interpolate(flat) picture: u32,
}

@vertex
fn placeTreeShadow(in: Vertex) -> Varyings {
  let tree = treeOf(in);
  let object = tree.object;
  let size = object.size * object.growth;
  let axes = sunAxes(object.up);
  let outline = outlineOf(tree, dot(object.up, frame.sun));
  let middle = grown(tree, vec3f(0.0, tree.middle, 0.0));
  let caster = Caster(0.5 * size * object.up, size * (outline.radii.x + 0.06), 0.55 * size);
  return Varyings(
    boxCorner(object, caster, in.first),
    vec4f(object.position + middle, shadowLength(object)),
    vec4f(axes[0] * outline.mirror / (size * outline.radii.x), outline.roundness),
    vec4f(axes[1] / (size * outline.radii.y), 1.0 - object.melt),
    vec4f(-middle, size * tree.girth),
    outline.picture,
  );
}

@fragment
fn castTreeShadow(in: Varyings) -> @location(0) f32 {
  let place = drawnAt(in.position.xy) - in.middle.xyz;
  let behind = -dot(place, frame.sun);
  let at = vec2f(dot(place, in.x.xyz), dot(place, in.y.xyz));
  let radius = 1.0 / length(in.x.xyz);
  let pixelMeters = length(in.middle.xyz) * frame.pixelAngle;
  // The sun's width blurs it, and so must a pixel's.
  let blur = log2(max(0.012 * behind, 2.0 * pixelMeters) * 128.0 / radius);
  let cover = mix(
    textureSampleLevel(foliage, foliageSampler, 0.5 + 0.5 * at, in.picture, blur).a,
    textureSampleLevel(foliage, foliageSampler, 0.5 + 0.5 * at, ROUND_CROWN, blur).a,
    in.x.w,
  );
  let crown = cover * saturate(8.0 - 8.0 * max(abs(at.x), abs(at.y))) * smoothstep(-0.15, 0.7, behind / radius);

  // The point of the trunk that the way to the sun passes nearest.
  let foot = in.trunk.xyz - frame.sun * dot(in.trunk.xyz, frame.sun);
  let toTrunk = in.trunk.xyz * saturate(dot(place, foot) / max(dot(foot, foot), 1e-6)) - place;
  let ahead = dot(toTrunk, frame.sun);
  let aside = length(toTrunk - ahead * frame.sun);
  let trunk = saturate(0.5 + (0.8 * in.trunk.w - aside) / (0.02 * abs(ahead) + 2.0 * pixelMeters)) * smoothstep(0.0, 2.0, ahead / in.trunk.w);
  return OPACITY * max(crown, trunk) * in.y.w * (1.0 - smoothstep(0.75, 1.0, behind / in.middle.w));
}
