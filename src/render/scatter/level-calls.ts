import { definePart, type LayerProgram, type Part } from '../../gpu/layer-program.js';

/**
 * Defines `carry`, `show` or `paint` for any of several levels, so that one pipeline serves every population. A call
 * that levels share is there only once, since each is inlined and takes its time to compile.
 */
export function callsForLevels(program: LayerProgram, name: Part, levels: number[]): string {
  const merged: { call: string; dueAt: number[] }[] = [];
  for (const level of new Set(levels)) {
    let next = 0;
    for (const call of program.calls(name, level)) {
      // Only from `next` on, so that every level keeps its order.
      const known = merged.findIndex((entry, i) => i >= next && entry.call === call);
      if (known < 0) merged.splice(next, 0, { call, dueAt: [] });
      else next = known;
      merged[next++].dueAt.push(level);
    }
  }
  const guarded = merged.map(({ call, dueAt }) => {
    const isDue = dueAt.map((level) => `(*p).level == ${level}u`).join(' || ');
    return `if (${isDue}) { ${call} }`;
  });
  return definePart(name, guarded);
}
