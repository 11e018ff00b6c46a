import type { LayerProgram } from '../../gpu/layer-program.js';

/** The statements of one of the functions that `callsAt` defines. */
function callsOf(program: LayerProgram, name: string, level: number): string[] {
  const body = new RegExp(`^fn ${name}\\(.*?\\{(.*)\\}$`, 'm').exec(program.callsAt(level, true, true))![1];
  return body
    .split(';')
    .slice(0, -1)
    .map((call) => call.trim());
}

/**
 * Defines `carry`, `show` or `paint` for any of several levels, so that one pipeline serves every population. A call
 * that levels share is there only once, since each is inlined and takes its time to compile.
 */
export function callsForLevels(program: LayerProgram, name: 'carry' | 'show' | 'paint', levels: number[]): string {
  const merged: { call: string; dueAt: number[] }[] = [];
  for (const level of new Set(levels)) {
    let next = 0;
    for (const call of callsOf(program, name, level)) {
      // Only from `next` on, so that every level keeps its order.
      const known = merged.findIndex((entry, i) => i >= next && entry.call === call);
      if (known < 0) merged.splice(next, 0, { call, dueAt: [] });
      else next = known;
      merged[next++].dueAt.push(level);
    }
  }
  // A software adapter skips a loop that never runs, which it would not do for a branch.
  const guarded = merged.map(({ call, dueAt }) => {
    const isDue = dueAt.map((level) => `(*p).level == ${level}u`).join(' || ');
    return `for (var due = ${isDue}; due; due = false) { ${call}; }`;
  });
  return `fn ${name}(p: ptr<function, Point>) { ${guarded.join(' ')} }\n`;
}
