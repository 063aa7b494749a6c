export { registerGml } from "./register.js";
