/**
 * The elementary functions. Each takes its argument as exact and has a relative error below 2^(2−bits), near its zeros
 * and poles too. Where there is no real value, or none that can be held, it throws a DomainError.
 */
export { pi } from "./constants";
export { cosh, e, exp, expm1, log, power, sinh, tanh } from "./exponential";
export { acos, asin, atan, cos, sin, sinCos, sinCosPi, tan } from "./trigonometric";
