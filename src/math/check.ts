// Argument checks for the public API. Each error names the argument.

const show = (value: unknown): string => (Array.isArray(value) ? `[${value.join(', ')}]` : String(value));

export function checkNumber(name: string, value: number, low = -Infinity, high = Infinity): void {
  if (Number.isFinite(value) && value >= low && value <= high) return;
  const range = high < Infinity ? ` from ${low} to ${high}` : low > -Infinity ? ` of at least ${low}` : '';
  throw new RangeError(`${name} must be a ${range ? '' : 'finite '}number${range}, but is ${show(value)}`);
}

export function checkInteger(name: string, value: number, low: number, high: number): void {
  if (Number.isInteger(value) && value >= low && value <= high) return;
  throw new RangeError(`${name} must be a whole number from ${low} to ${high}, but is ${show(value)}`);
}

export function checkChoice<T>(name: string, value: T, choices: readonly T[]): void {
  if (!choices.includes(value))
    throw new RangeError(`${name} must be one of ${choices.join(', ')}, but is ${show(value)}`);
}

export function checkVector(name: string, value: ArrayLike<number>): void {
  if (value?.length === 3 && Number.isFinite(value[0] + value[1] + value[2])) return;
  throw new RangeError(`${name} must be three finite numbers, but is ${show(value)}`);
}

export function checkDirection(name: string, value: ArrayLike<number>): void {
  checkVector(name, value);
  if (value[0] ** 2 + value[1] ** 2 + value[2] ** 2 === 0) throw new RangeError(`${name} must not be the zero vector`);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
