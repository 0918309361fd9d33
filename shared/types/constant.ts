// Exact constant values and Go's arithmetic on them.

/** Numbers are fractions in lowest terms. Complex constants are not evaluated. */
export type Constant =
  | { readonly kind: 'number'; readonly numerator: bigint; readonly denominator: bigint }
  | { readonly kind: 'string'; readonly bytes: string }
  | { readonly kind: 'bool'; readonly value: boolean };

/** Go rejects larger shifts and exponents; without a limit they would exhaust memory. */
export const MAX_EXPONENT = 10_000n;

export function integer(value: bigint): Constant {
  return { kind: 'number', numerator: value, denominator: 1n };
}

export function integerOf(constant: Constant | undefined): bigint | undefined {
  return constant?.kind === 'number' && constant.denominator === 1n
    ? constant.numerator
    : undefined;
}

export function fraction(numerator: bigint, denominator: bigint): Constant | undefined {
  if (denominator === 0n) return undefined;
  let [a, b] = [
    numerator < 0n ? -numerator : numerator,
    denominator < 0n ? -denominator : denominator,
  ];
  while (b !== 0n) [a, b] = [b, a % b];
  if (a >> MAX_EXPONENT > 0n || numerator >> (4n * MAX_EXPONENT) > 0n) return undefined;
  if (denominator < 0n) a = -a;
  return { kind: 'number', numerator: numerator / a, denominator: denominator / a };
}

/** `integral` says that the operands have an integer type, so division truncates. */
export function foldBinary(
  operator: string,
  left: Constant,
  right: Constant,
  integral: boolean,
): Constant | undefined {
  if (left.kind === 'bool' && right.kind === 'bool') {
    if (operator === '&&') return { kind: 'bool', value: left.value && right.value };
    if (operator === '||') return { kind: 'bool', value: left.value || right.value };
    return foldComparison(operator, Number(left.value) - Number(right.value));
  }
  if (left.kind === 'string' && right.kind === 'string') {
    if (operator === '+') return { kind: 'string', bytes: left.bytes + right.bytes };
    return foldComparison(
      operator,
      left.bytes < right.bytes ? -1 : Number(left.bytes > right.bytes),
    );
  }
  if (left.kind !== 'number' || right.kind !== 'number') return undefined;
  const [a, b] = [left.numerator * right.denominator, right.numerator * left.denominator];
  const common = left.denominator * right.denominator;
  if (operator === '+') return fraction(a + b, common);
  if (operator === '-') return fraction(a - b, common);
  if (operator === '*') return fraction(left.numerator * right.numerator, common);
  if (operator === '/' && !integral) return fraction(a, b);
  const whole = common === 1n ? foldIntegers(operator, a, b) : undefined;
  return whole === undefined
    ? foldComparison(operator, a < b ? -1 : Number(a > b))
    : integer(whole);
}

/** The operators that only integers have. */
export function foldIntegers(operator: string, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case '/':
      return b === 0n ? undefined : a / b;
    case '%':
      return b === 0n ? undefined : a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '&^':
      return a & ~b;
    case '<<':
      return b < 0n || b > MAX_EXPONENT ? undefined : a << b;
    case '>>':
      return b < 0n ? undefined : a >> (b > MAX_EXPONENT ? MAX_EXPONENT : b);
    default:
      return undefined;
  }
}

/** The comparison, given the sign of the operands' difference. */
export function compareBySign(operator: string, sign: number): boolean | undefined {
  return {
    '==': sign === 0,
    '!=': sign !== 0,
    '<': sign < 0,
    '<=': sign <= 0,
    '>': sign > 0,
    '>=': sign >= 0,
  }[operator];
}

function foldComparison(operator: string, sign: number): Constant | undefined {
  const value = compareBySign(operator, sign);
  return value === undefined ? undefined : { kind: 'bool', value };
}

/** The nearest float of `size` bytes, where that can be had without rounding twice. */
export function floatOf(constant: Constant, size: number): number | undefined {
  if (constant.kind !== 'number') return undefined;
  const [numerator, denominator] = [Number(constant.numerator), Number(constant.denominator)];
  if (!Number.isSafeInteger(numerator) || !Number.isSafeInteger(denominator)) return undefined;
  const value = numerator / denominator;
  if (size === 8) return value;
  return Math.abs(numerator) < 2 ** 24 && denominator < 2 ** 24 ? Math.fround(value) : undefined;
}

/** A constant after conversion to a float type, which rounds it. */
export function roundToFloat(constant: Constant, size: number): Constant | undefined {
  let value = floatOf(constant, size);
  if (value === undefined) return undefined;
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return fraction(BigInt(value), denominator);
}
