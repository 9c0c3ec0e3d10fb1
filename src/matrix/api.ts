export type { Fraction } from "../../symbolic/rational";
export { families } from "./families";
export { matrix } from "./matrix";
export { poly } from "./poly";
export type {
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
} from "./types";
