export type { Fraction } from "../../symbolic/rational";
export { coefficients } from "./coefficients";
export { families } from "./families";
export { matrix } from "./matrix";
export { poly } from "./poly";
export type {
  CoefficientsResult,
  FamilyDescription,
  FamilyMember,
  FamilyOptions,
  FamilySource,
  Format,
  MatrixOptions,
  MatrixResult,
  OperationalMatrix,
  Operator,
  PolyResult,
  SolutionCoefficients,
} from "./types";
