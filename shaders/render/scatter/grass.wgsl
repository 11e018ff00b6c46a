// A tuft of bent blades. With distance it has fewer and wider ones.

const STRAW = vec3f(2.1, 1.45, 1.5);
const WHITE_PETALS = vec3f(0.5, 0.5, 0.42);
const YELLOW_PETALS = vec3f(0.5, 0.36, 0.02);

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) color: vec3f,
  // The normal and the height.
  @location(1) shape: vec4f,
}

@vertex
fn placeBlade(in: Vertex) -> Varyings {
  let tuft = objectOf(in);
  // A tuft in flower gives up its first blade, to make a flower at the tip of its second.
  let isFlower = in.tone.a > 0.5 && in.first.x == 0.0;
  let blade = select(in.first.x, 1.0, isFlower);
  let along = select(in.first.y, 1.0, isFlower);
  let a = randoms(tuft.seed, 2u * u32(blade) + 1u);
  let b = randoms(tuft.seed, 2u * u32(blade) + 2u);
  // Blades are parabolas, so this alone lays a vertex on the chord of the next form.
  let ownCurve = in.first.y * in.first.y + in.second.x * in.second.x * fract(tuft.form);
  let curve = select(ownCurve, 1.0, isFlower);
  let blades = BLADES * exp2(-tuft.form);
  let presence = saturate((blades - blade) / (0.25 * blades));

  let axes = axesAbout(tuft.up, tuft.seed);
  let out = 0.5 + 0.5 * a.y;
  let spread = axes * bearing(0.5 * a.x) * (out * (0.08 + 0.4 * tuft.size));
  let root = spread - tuft.up * (dot(spread, tuft.groundNormal) / max(dot(tuft.up, tuft.groundNormal), 0.3) + 0.02);
  let toward = axes * bearing(0.5 * a.x + 0.22 * a.z);
  let bend = 0.42 + 0.36 * b.x;
  let flutter = 0.04 * wave(b.w + 900.0 * frame.wavePhase);
  let length = (0.02 + tuft.size * (0.92 + 0.3 * a.w - 0.25 * out)) * tuft.growth;
  let start = tuft.up * (1.0 + 0.3 * bend) + toward * (0.08 + 0.25 * out);
  let turn = toward * (bend + flutter) - tuft.up * bend * (0.3 + 0.6 * bend) + 0.25 * windAt(tuft);
  let side = normalize(cross(tuft.up, toward) + 0.6 * b.y * toward);
  let width = (0.0045 + 0.007 * tuft.size) * exp2(0.95 * tuft.form) * presence * (1.0 - curve);
  let petal = normalize(frame.right) * in.first.z * (1.0 - ownCurve) + normalize(frame.up) * (1.2 * in.first.y - 0.5);
  let aside = select(side * (in.first.z * width), petal * 0.014 * exp2(0.3 * tuft.form) * tuft.growth, isFlower);
  let fromFoot = root + length * (start * along + turn * curve) + aside;

  // Light passes through a blade and bounces between them, so they are lit much as the ground under them is.
  let face = normalize(cross(side, start + 2.0 * turn * along));
  let facing = faceForward(face, tuft.position + fromFoot, face);
  let normal = tuft.groundNormal + (0.12 * frame.sun + 0.2 * facing + 0.3 * toward + 0.2 * in.first.z * side) * (1.0 - tuft.melt);
  let dryness = smoothstep(0.72, 1.0, b.z) + 0.14 * along * along;
  let color = tuft.color * mix(vec3f(0.92, 1.04, 0.85), STRAW, dryness) * mix(0.3, 1.6, along * (1.5 - 0.5 * along)) * (1.0 + 0.2 * b.y);
  return Varyings(
    toClip(tuft, fromFoot),
    mix(select(color, select(WHITE_PETALS, YELLOW_PETALS, b.z < 0.2), isFlower), tuft.groundColor, tuft.melt),
    vec4f(normal, tuft.height + max(dot(fromFoot, tuft.up), 0.0)),
  );
}

@fragment
fn shadeBlade(in: Varyings) -> Surface {
  return surfaceOf(in.color, in.shape.xyz, in.shape.w);
}
