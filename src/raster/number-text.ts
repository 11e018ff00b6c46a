const [NEWLINE, RETURN, SPACE, MINUS, POINT, ZERO] = [...'\n\r -.0'].map((letter) => letter.charCodeAt(0));
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/;
const NOT_A_NUMBER = /^[-+]?(nan|inf|infinity|null)$/;
/** Up to this many digits make a whole number that a double holds exactly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const LONGEST_WORD = 400;

/** Text as UTF-8 with no byte-order mark. */
function plainBytes(buffer: ArrayBuffer): Uint8Array {
  const bytes = new Uint8Array(buffer);
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return bytes.subarray(3);
  const order = bytes[0] === 0xfe || bytes[0] === 0 ? 'be' : bytes[0] === 0xff || bytes[1] === 0 ? 'le' : undefined;
  return order ? new TextEncoder().encode(new TextDecoder(`utf-16${order}`).decode(bytes)) : bytes;
}

/** Reads words and numbers between white space, from bytes, since a large grid is longer than a string may be. */
export class NumberText {
  private readonly bytes: Uint8Array;
  private at = 0;
  /** A number such as 1,234, and whether another has shown that commas are decimal points. */
  private doubtful?: string;
  private hasDecimalCommas = false;

  constructor(buffer: ArrayBuffer) {
    this.bytes = plainBytes(buffer);
  }

  /** The line of what was read last. */
  line(): number {
    const { bytes } = this;
    let line = 1;
    for (let i = 0; i < this.at; i++)
      if (bytes[i] === NEWLINE || (bytes[i] === RETURN && bytes[i + 1] !== NEWLINE)) line++;
    return line;
  }

  /** The next word in lower case, if it is a name. Anything else is left to be read. */
  nextName(): string | undefined {
    const start = this.at;
    const word = this.nextWord();
    if (/^[a-z]/.test(word) && !NOT_A_NUMBER.test(word)) return word;
    this.at = start;
    return undefined;
  }

  /** The next number, or nothing at the end. */
  nextNumber(): number | undefined {
    const { bytes } = this;
    let at = this.skipSpace();
    if (at >= bytes.length) return undefined;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0) at++;
    let [whole, digits, beforePoint] = [0, 0, -1];
    for (; at < bytes.length && bytes[at] > SPACE; at++) {
      const digit = bytes[at] - ZERO;
      if (bytes[at] === POINT && beforePoint < 0) beforePoint = digits;
      else if (digit >= 0 && digit <= 9 && digits++ < EXACT_DIGITS) whole = 10 * whole + digit;
      else return this.unusualNumber();
    }
    if (digits === 0) return this.unusualNumber();
    this.at = at;
    return (sign * whole) / POWERS_OF_TEN[beforePoint < 0 ? 0 : digits - beforePoint];
  }

  /** Throws if the commas that were read might as well have marked thousands. */
  checkCommas(): void {
    if (this.doubtful && !this.hasDecimalCommas)
      throw new Error(`the comma in "${this.doubtful}" may mark decimals or thousands; write numbers without commas`);
  }

  private skipSpace(): number {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at;
  }

  private nextWord(): string {
    const start = this.skipSpace();
    while (this.at < this.bytes.length && this.bytes[this.at] > SPACE) this.at++;
    let word = '';
    for (let i = start; i < Math.min(this.at, start + LONGEST_WORD); i++) word += String.fromCharCode(this.bytes[i]);
    return word.toLowerCase();
  }

  private unusualNumber(): number {
    const word = this.nextWord();
    if (NOT_A_NUMBER.test(word)) return NaN;
    const pointed = word.replace(',', '.');
    if (!NUMBER.test(pointed) || word.length === LONGEST_WORD)
      throw new Error(`line ${this.line()} has ${JSON.stringify(word.slice(0, 40))} where a number should be`);
    if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(word)) this.doubtful ??= word;
    else if (pointed !== word) this.hasDecimalCommas = true;
    return Number(pointed);
  }
}
