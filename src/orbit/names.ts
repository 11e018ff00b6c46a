import type { Dice } from './dice.js';

const words = (list: string): string[] => list.split(' ');

const STARTS = words('Al Ar Bel Bra Cal Cor Del Dra El Er Fal Gal Hal Hes Il Is Jor Kel Kor Lir Lum Mal Mer Mir Nar Nev Ol Or Pel Quel Ras Rho Sar Sel Tal Ther Tyr Ul Val Ver Wen Yl Zan Zeph'); // prettier-ignore
const MIDDLES = words('ad al am an ar ath av ed el em en er es ev id il im in ir ith od ol om on or ov un ur');
const ENDS = words('a ae ai ara ea ek el en eon es eth ia iel ion is ix o on or os une us ya yn');

/** A name of two to four syllables. */
export function makeName(dice: Dice): string {
  const start = dice.oneOf(STARTS);
  const middle = dice.chance(0.6) ? dice.oneOf(MIDDLES) : '';
  const name = start + middle + dice.oneOf(ENDS);
  // Syllables meet badly where a vowel is followed by two more, or a sound comes twice running.
  return /[aeiouy]{3}|(..)\1|(.)\2/i.test(name) ? makeName(dice) : name;
}
