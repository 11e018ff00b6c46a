import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';

/** JSON starts with an ASCII character, so UTF-16 shows in its first two bytes even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || (first !== 0 && second === 0)) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Reads a scene file as editors save it: in UTF-8 or UTF-16, with comments and trailing commas. */
export function parseSceneText(bytes: ArrayBuffer): unknown {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(new Uint8Array(bytes)), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error('it is not text in UTF-8 or UTF-16. A scene file is JSON; save it as UTF-8.', { cause });
  }
  if (text.trim() === '') throw new Error('it is empty. Expected a scene in JSON.');
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const lines = text.slice(0, errors[0].offset).split(/\r\n?|\n/);
  const problem = printParseErrorCode(errors[0].error)
    .replaceAll(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();
  throw new Error(`it is not valid JSON: ${problem} at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`);
}
