import { closest, distance } from 'fastest-levenshtein';
import * as v from 'valibot';

function describeValue(value: unknown): string {
  const text =
    typeof value === 'number' || typeof value === 'bigint' ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Words that offer the name that was probably meant, or nothing. */
export function suggestion(name: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const nearest = closest(name.toLowerCase(), known);
  return distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, name.length / 3)
    ? ` Did you mean "${nearest}"?`
    : '';
}

function describeIssue(issue: v.BaseIssue<unknown>, where: string): string {
  const keys = (issue.path ?? []).map(({ key }) => key);
  const pathTo = (count: number): string =>
    keys
      .slice(0, count)
      .reduce<string>(
        (path, key) => (typeof key === 'number' ? `${path}[${key}]` : path ? `${path}.${key}` : `${key}`),
        where,
      ) || 'the scene';
  if (issue.type === 'strict_object') {
    if (keys.length === 0 || issue.expected === 'Object')
      return `${pathTo(keys.length)} must be an object, but is ${describeValue(issue.input)}.`;
    const [owner, key] = [pathTo(keys.length - 1), String(keys.at(-1))];
    if (issue.expected !== 'never') return `${owner} needs the key "${key}".`;
    return `${owner} has an unknown key "${key}".${suggestion(key, issue.message.split(', '))} Expected one of: ${issue.message}.`;
  }
  if (issue.type === 'strict_tuple' && issue.expected === 'never')
    return `${pathTo(keys.length - 1)} must be ${issue.message}, but has more.`;
  return `${pathTo(keys.length)} must be ${issue.message}, but is ${describeValue(issue.input)}.`;
}

/** Returns the checked value with its defaults, or throws an error that names the key and what it expected. */
export function validate<Output>(schema: v.GenericSchema<unknown, Output>, value: unknown, where: string): Output {
  if (Array.isArray(value)) throw new Error(`${where || 'the scene'} must be an object, but is a list.`);
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  // A misspelt key also shows as a missing one, and is the more useful of the two.
  const issue = result.issues.find(({ expected }) => expected === 'never') ?? result.issues[0];
  throw new Error(describeIssue(issue, where));
}
