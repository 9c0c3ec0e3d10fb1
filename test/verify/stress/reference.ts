// Plain float64 versions of what the generated claims use. They share nothing with opmat.

/** NaN at a pole. By Stirling's series, after a shift beyond 20. */
export function gamma(z: number): number {
  if (z <= 0 && Number.isInteger(z)) return NaN;
  if (z < 20) return gamma(z + 1) / z;
  const series = 1 / (12 * z) - 1 / (360 * z ** 3) + 1 / (1260 * z ** 5) - 1 / (1680 * z ** 7);
  return Math.exp((z - 0.5) * Math.log(z) - z + series) * Math.sqrt(2 * Math.PI);
}

/** 0 at a pole. */
export function overGamma(z: number): number {
  return 1 / gamma(z) || 0;
}

export function rising(z: number, count: number): number {
  return count === 0 ? 1 : z * rising(z + 1, count - 1);
}

export function factorial(n: number): number {
  return rising(1, n);
}

export function total(last: number, term: (k: number) => number): number {
  return last < 0 ? 0 : total(last - 1, term) + term(last);
}

function binomial(z: number, k: number): number {
  return rising(z - k + 1, k) / factorial(k);
}

/** From the distances of x from −1 and from 1. */
export function jacobi(n: number, a: number, b: number, plus: number, minus: number): number {
  return total(n, (s) => binomial(n + a, n - s) * binomial(n + b, s) * (-minus / 2) ** s * (plus / 2) ** (n - s));
}

export function laguerre(n: number, a: number, x: number): number {
  return total(n, (k) => (binomial(n + a, n - k) * (-x) ** k) / factorial(k));
}

export function gegenbauer(n: number, l: number, x: number): number {
  return total(
    n >> 1,
    (k) => ((-1) ** k * rising(l, n - k) * (2 * x) ** (n - 2 * k)) / factorial(k) / factorial(n - 2 * k),
  );
}

const compiled = new Map<string, (...values: unknown[]) => number>();

/** A comparison, or "z is not 0 or a negative integer", from a verdict's `provided`. Undefined if it has another form. */
export function isMet(condition: string, point: Readonly<Record<string, number>>): boolean | undefined {
  const ranged = /^(.*) for 0 <= k <= (.*)$/.exec(condition);
  const value = (text: string): number => {
    const names = { ...point, pochhammer: rising, floor: Math.floor };
    const key = `${Object.keys(point).join()} ${text}`;
    if (!compiled.has(key)) {
      const code = text.replaceAll("^", "**").replace(/(?<![\w)] ?)-(?=\w)/g, "-1*");
      compiled.set(key, new Function(...Object.keys(names), `return ${code}`) as () => number);
    }
    return compiled.get(key)!(...Object.values(names));
  };
  try {
    if (ranged) {
      const all = Array.from({ length: value(ranged[2]!) + 1 }, (_, k) => isMet(ranged[1]!, { ...point, k }));
      return all.includes(undefined) ? undefined : all.every(Boolean);
    }
    const pole = /^(.*) is not 0 or a negative integer$/.exec(condition);
    return pole ? !Number.isNaN(gamma(value(pole[1]!))) : Boolean(value(condition));
  } catch {
    return undefined;
  }
}
