export { registerAixm } from "./register.js";
