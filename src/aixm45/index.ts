export { aixm45Format } from "./format.js";
