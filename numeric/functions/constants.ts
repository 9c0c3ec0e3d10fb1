import { divide, fromBigInt, fromNumber, multiply, type Real, round, sqrt } from "../real/real";
import { coarsePrecision, GUARD_BITS, memoised } from "./precision";
import { type Run, splitSum } from "./series";

/** 426880·√10005/π = Σ (−1)^k (6k)! (13591409 + 545140134k) / ((3k)! k!³ 640320^3k) (Chudnovsky and Chudnovsky, 1988). */
function chudnovskyTerm(index: number): Run {
  const k = BigInt(index);
  const p = index === 0 ? 1n : -(6n * k - 5n) * (2n * k - 1n) * (6n * k - 1n);
  const q = index === 0 ? 1n : (k * 640320n) ** 3n / 24n;
  return { p, q, t: p * (13591409n + 545140134n * k) };
}

const BITS_PER_CHUDNOVSKY_TERM = 47;

const storedPi = memoised((bits) => {
  const work = bits + GUARD_BITS;
  const { q, t } = splitSum(chudnovskyTerm, 0, Math.ceil(work / BITS_PER_CHUDNOVSKY_TERM) + 1);
  return divide(multiply(sqrt(fromNumber(10005), work), fromBigInt(426880n * q), work), fromBigInt(t), work);
});

export function pi(bits: number): Real {
  return round(storedPi(coarsePrecision(bits)), bits);
}

/** log(1 + 2^−j) = 2·atanh(1/(2^(j+1) + 1)), in units of 2^−bits. */
export function fixedLogOfStep(j: number, bits: number): bigint {
  const n = (2n << BigInt(j)) + 1n;
  const square = n * n;
  const term = (k: number): Run => {
    const p = k === 0 ? 1n : BigInt(2 * k - 1);
    return { p, q: k === 0 ? n : BigInt(2 * k + 1) * square, t: p };
  };
  const { q, t } = splitSum(term, 0, Math.ceil(bits / (2 * Math.log2(Number(n)))) + 1);
  return (t << BigInt(bits + 1)) / q;
}
