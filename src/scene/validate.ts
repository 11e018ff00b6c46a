import type { StandardSchemaV1 } from '@standard-schema/spec';
import { closest, distance } from 'fastest-levenshtein';
import type { BaseIssue } from 'valibot';

/** Valibot's issues say more than the standard asks. */
type Issue = StandardSchemaV1.Issue & Partial<Pick<BaseIssue<unknown>, 'type' | 'input' | 'expected'>>;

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

function describeIssue(issue: Issue, where: string): string {
  const keys = (issue.path ?? []).map((step) => (typeof step === 'object' ? step.key : step));
  const pathTo = (count: number): string =>
    keys
      .slice(0, count)
      .reduce<string>(
        (path, key) => (typeof key === 'number' ? `${path}[${key}]` : path ? `${path}.${String(key)}` : String(key)),
        where,
      ) || 'the scene';
  // Our own messages complete the sentence "… must be". Those that a schema library wrote are whole ones.
  if (!issue.type || issue.message.startsWith('Invalid ')) return `${pathTo(keys.length)}: ${issue.message}`;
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
export function validate<Output>(schema: StandardSchemaV1<unknown, Output>, value: unknown, where: string): Output {
  if (Array.isArray(value)) throw new Error(`${where || 'the scene'} must be an object, but is a list.`);
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise) throw new TypeError(`${where}: its schema must not be asynchronous.`);
  if (!result.issues) return result.value;
  // A misspelt key also shows as a missing one, and is the more useful of the two.
  const issues = result.issues as readonly Issue[];
  throw new Error(describeIssue(issues.find(({ expected }) => expected === 'never') ?? issues[0], where));
}
