export { plot } from "./plot";
