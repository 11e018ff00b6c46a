import { parse, printParseErrorCode, visit } from 'jsonc-parser';
import { checkSize } from './files.js';

export const MAX_SCENE_BYTES = 100_000_000;
const MAX_NESTING = 64;
const OPTIONS = { allowTrailingComma: true };

/** What is usually behind a complaint of the parser, by the text at its place. */
const HINTS: [RegExp, string][] = [
  [/^"(\\["\\/bfnrt]|[^"\\\n])*\\[^"\\/bfnrt]/, ' In a path, write each back-slash as \\\\ or /.'],
  [/^['‘’“”„]/, ' Text goes in straight double quotes.'],
  [/^\u00a0/, ' That is a no-break space; type an ordinary one.'],
];

/** JSON starts with an ASCII character, so UTF-16 shows in its first two bytes even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || (first !== 0 && second === 0)) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Throws at the first fault, including those that the parser would pass over in silence. */
function checkSyntax(text: string): void {
  const refuse = (problem: string, offset: number, hint = ''): never => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    throw new Error(`${problem} at line ${lines.length}, column ${lines.at(-1)!.length + 1}.${hint}`);
  };
  const open: Set<string>[] = [];
  const begin = (offset: number): void => {
    if (open.push(new Set()) > MAX_NESTING) refuse(`it is nested more than ${MAX_NESTING} deep`, offset);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, offset) {
        if (key === '__proto__') refuse('it has the unknown key "__proto__"', offset);
        if (open.at(-1)!.has(key)) refuse(`the key "${key}" is given a second time`, offset, ' Remove one of them.');
        open.at(-1)!.add(key);
      },
      onError(code, offset, length) {
        const problem = printParseErrorCode(code)
          .replaceAll(/(?<=.)[A-Z]/g, ' $&')
          .toLowerCase();
        const hint = HINTS.find(([pattern]) => pattern.test(text.slice(offset, offset + 1000)))?.[1];
        const symbol = problem === 'invalid symbol' ? ` ${text.slice(offset, offset + Math.min(length, 20))}` : '';
        refuse(`it is not valid JSON: ${problem}${symbol}`, offset, hint);
      },
    },
    OPTIONS,
  );
}

/** Reads a scene file as editors save it: in UTF-8 or UTF-16, with comments and trailing commas. */
export function parseSceneText(bytes: ArrayBuffer): unknown {
  checkSize(bytes.byteLength, MAX_SCENE_BYTES);
  let text: string;
  try {
    text = new TextDecoder(encodingOf(new Uint8Array(bytes)), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error('it is not text in UTF-8 or UTF-16. A scene file is JSON; save it as UTF-8.', { cause });
  }
  if (text.trim() === '') throw new Error('it is empty. Expected a scene in JSON.');
  checkSyntax(text);
  return parse(text, [], OPTIONS);
}
