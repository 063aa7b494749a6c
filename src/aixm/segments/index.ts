export { aixm5Airspace } from "./airspace.js";
