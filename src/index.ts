// The public library. Whatever is exported here is released for good.
export { InputError, type Place } from "../symbolic/errors";
export { example, examples, type Example } from "./examples/examples";
