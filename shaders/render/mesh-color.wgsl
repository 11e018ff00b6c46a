// The colours of the modes that show the mesh. `fill` is the grey between the lines of the wireframe.

fn meshColor(depth: f32, line: f32, border: f32, fill: f32) -> vec3f {
  // Steps of the golden angle keep neighbouring levels far apart in hue.
  let color = 0.62 + 0.3 * cos(2.0 * PI * (fract(depth * 0.381966) + vec3f(0.0, 0.33, 0.67)));
  let wireframe = mix(mix(vec3f(fill), color, line), vec3f(1.0), border);
  return select(color * (1.0 - 0.6 * border), wireframe, frame.mode == MODE_WIREFRAME);
}
