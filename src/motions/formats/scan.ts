const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [TAB, SPACE, PLUS, COMMA, MINUS, POINT, ZERO, SEMICOLON] = [..."\t +,-.0;"].map((c) => c.charCodeAt(0));
const NARROWEST_FIELD = 7;

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;
const isSign = (code: number): boolean => code === PLUS || code === MINUS;
const isSeparator = (code: number): boolean => code === SPACE || code === TAB || code === COMMA || code === SEMICOLON;
const isExponentLetter = (code: number): boolean => (code | 32) === 100 || (code | 32) === 101;

/**
 * Appends the numbers on a line to `out`, stopping early once it has more than `limit`. If the line holds anything
 * else, leaves `out` as it was and gives false. Reads Fortran's exponents, and fields that touch.
 */
export function scanNumbers(line: string, out: number[], limit: number): boolean {
  const before = out.length;
  if (scanFree(line, out, limit)) return true;
  out.length = before;
  if (scanFixed(line.trimEnd(), out, limit)) return true;
  out.length = before;
  return false;
}

/** Numbers parted by separators or by their own signs. */
function scanFree(line: string, out: number[], limit: number): boolean {
  const end = line.length;
  const at = (i: number): number => (i < end ? line.charCodeAt(i) : SPACE);
  let i = 0;
  while (out.length <= limit) {
    while (i < end && isSeparator(at(i))) i++;
    if (i === end) break;
    const start = i;
    if (isSign(at(i))) i++;
    let mantissa = 0;
    let digits = 0;
    let decimals = -1;
    for (let code = at(i); isDigit(code) || (code === POINT && decimals < 0); code = at(++i)) {
      if (decimals >= 0 || code === POINT) decimals++;
      if (code === POINT) continue;
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    }
    if (digits === 0) return false;
    const mantissaEnd = i;
    let exponent = 0;
    const lettered = isExponentLetter(at(i));
    if (lettered || (decimals >= 0 && isBareExponent(line, i))) {
      if (lettered) i++;
      const sign = at(i) === MINUS ? -1 : 1;
      if (isSign(at(i))) i++;
      if (!isDigit(at(i))) return false;
      while (isDigit(at(i))) exponent = exponent * 10 + sign * (at(i++) - ZERO);
    }
    if (!isSeparator(at(i)) && !isSign(at(i))) return false;
    const power = exponent - Math.max(decimals, 0);
    if (digits <= 15 && Math.abs(power) <= 22) {
      // Both factors are exact, so the one operation rounds correctly (Clinger, 1990).
      const size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
      out.push(at(start) === MINUS ? 0 - size : size);
    } else {
      const value = Number(`${line.slice(start, mantissaEnd)}e${exponent}`);
      if (!Number.isFinite(value)) return false;
      out.push(value + 0);
    }
  }
  return true;
}

/** Fortran drops the letter from a long exponent, as in 0.123-100. */
function isBareExponent(line: string, i: number): boolean {
  return i < line.length && isSign(line.charCodeAt(i)) && /^[+-]\d{2,3}(?![\d.eEdD])/.test(line.slice(i, i + 5));
}

/** Fields of one width that touch without a sign. Each has one decimal point, which gives the width. */
function scanFixed(line: string, out: number[], limit: number): boolean {
  if (line.length > 1000 || /[\t,;]/.test(line)) return false;
  const fields = line.split(".").length - 1;
  const width = Math.ceil(line.length / fields);
  if (fields < 2 || width < NARROWEST_FIELD) return false;
  const padded = line.padStart(width * fields);
  for (let start = 0; start < padded.length && out.length <= limit; start += width) {
    const field = padded.slice(start, start + width);
    const before = out.length;
    const isAligned = field.includes(".") && !field.endsWith(" ");
    if (!isAligned || !scanFree(field, out, limit) || out.length !== before + 1) return false;
  }
  return true;
}
