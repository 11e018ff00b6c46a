// What is done differently on a software adapter. A GPU gets none of it.

export const isSoftware = (device: GPUDevice): boolean => !!device.adapterInfo?.isFallbackAdapter;

/** Declares the lengths of storage arrays. SwiftShader would work one out by division at every access. */
export function withLengths(device: GPUDevice, code: string, lengths: Record<string, number>): string {
  if (!isSoftware(device)) return code;
  return code.replaceAll(/(\w+): ?array<(\w+)>/g, (whole, name: string, type: string) =>
    name in lengths ? `${name}: array<${type}, ${lengths[name]}>` : whole,
  );
}

/** Part of a loop's header. A loop whose header has an attribute, a comment or a line break stays as it is. */
const CLAUSE = '((?:[^;{}@/\\n]|/(?!/))*)';
/** Comments are matched so that their words are passed over. */
const LOOP_PARTS = new RegExp(`//.*|\\b(?:for ?\\(${CLAUSE};${CLAUSE};${CLAUSE}\\) ?|while\\b${CLAUSE})\\{|[{}]`, 'g');

/**
 * Moves each loop's test from its top to its bottom. SwiftShader leaves a loop only at the bottom, so it would work
 * through the body once more after the test had failed.
 */
export function withLateTests(device: GPUDevice, code: string): string {
  // Block comments nest, which no pattern can follow.
  if (!isSoftware(device) || code.includes('/*')) return code;
  const closings: string[] = [];
  return code.replaceAll(LOOP_PARTS, (part, start = '', forTest?: string, step = '', whileTest?: string) => {
    const test = (forTest ?? whileTest)?.trim();
    if (part.startsWith('//')) return part;
    if (part === '}') return closings.pop() ?? part;
    closings.push(test ? `}continuing{${step};break if!(${test});}}}}` : '}');
    return test ? `{${start};if(${test}){loop{{` : part;
  });
}
