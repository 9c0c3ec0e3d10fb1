export type { Certificate } from "../../verify/proof/certificate";
export { explainCertificate, type ExplainFormat } from "./explain";
