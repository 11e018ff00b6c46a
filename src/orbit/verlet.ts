/** The constant of gravitation, in m³/(kg s²). */
export const G = 6.6743e-11;

/** A state holds this many numbers a body: its position, its velocity and its acceleration. */
export const STRIDE = 9;

/**
 * Takes steps of velocity Verlet in place. With a count of 0 it only fills in the accelerations.
 * A worker is made from this function's text, so it must name nothing outside itself.
 *
 * @param pulls G times each body's mass.
 */
export function verlet(
  state: Float64Array,
  pulls: Float64Array,
  radii: Float64Array,
  step: number,
  count: number,
): void {
  const bodies = pulls.length;
  const half = step / 2;
  const drift = count > 0;
  for (let taken = 0; taken < Math.max(count, 1); taken++) {
    for (let body = 0; body < state.length; body += 9) {
      for (let at = body; at < body + 3; at++) {
        if (drift) state[at] += step * (state[at + 3] += half * state[at + 6]);
        state[at + 6] = 0;
      }
    }
    for (let i = 0; i < bodies; i++) {
      const pull = pulls[i];
      if (pull === 0) continue;
      const a = 9 * i;
      const x = state[a];
      const y = state[a + 1];
      const z = state[a + 2];
      let ax = 0;
      let ay = 0;
      let az = 0;
      for (let j = 0; j < bodies; j++) {
        if (j <= i && pulls[j] !== 0) continue;
        const b = 9 * j;
        const dx = state[b] - x;
        const dy = state[b + 1] - y;
        const dz = state[b + 2] - z;
        // Inside the larger body the pull falls to nothing at the centre, as it does in a uniform ball.
        const core = radii[i] > radii[j] ? radii[i] : radii[j];
        let squared = dx * dx + dy * dy + dz * dz;
        if (squared < core * core) squared = core * core;
        const falloff = 1 / (squared * Math.sqrt(squared));
        const toward = pulls[j] * falloff;
        const back = pull * falloff;
        ax += toward * dx;
        ay += toward * dy;
        az += toward * dz;
        state[b + 6] -= back * dx;
        state[b + 7] -= back * dy;
        state[b + 8] -= back * dz;
      }
      state[a + 6] += ax;
      state[a + 7] += ay;
      state[a + 8] += az;
    }
    if (!drift) return;
    for (let body = 0; body < state.length; body += 9) {
      for (let at = body + 3; at < body + 6; at++) state[at] += half * state[at + 3];
    }
  }
}

/** The energies that go with `verlet`'s forces, each times G. */
export function energies(
  state: Float64Array,
  pulls: Float64Array,
  radii: Float64Array,
): { kinetic: number; potential: number } {
  let [kinetic, potential] = [0, 0];
  for (let i = 0; i < pulls.length; i++) {
    if (pulls[i] === 0) continue;
    const a = STRIDE * i;
    kinetic += (pulls[i] * (state[a + 3] ** 2 + state[a + 4] ** 2 + state[a + 5] ** 2)) / 2;
    for (let j = 0, b = 0; j < i; j++, b += STRIDE) {
      const squared =
        (state[b] - state[a]) ** 2 + (state[b + 1] - state[a + 1]) ** 2 + (state[b + 2] - state[a + 2]) ** 2;
      const core = Math.max(radii[i], radii[j]);
      const depth = squared < core * core ? (3 - squared / (core * core)) / (2 * core) : 1 / Math.sqrt(squared);
      potential -= pulls[i] * pulls[j] * depth;
    }
  }
  return { kinetic, potential };
}
