// The public library. Whatever is exported here, or by a folder's api.ts, is released for good.
export { InputError, type Place, Stopped } from "../symbolic/errors";
export { example, examples, type Example } from "./examples/examples";
export * from "./derive/api";
export * from "./explain/api";
export * from "./matrix/api";
export * from "./plot/api";
export * from "./report/api";
export * from "./reproduce/api";
export * from "./schemes/api";
export * from "./solve/api";
export * from "./verify/api";
