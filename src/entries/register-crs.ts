export { registerCrs } from "./crs-tables.js";
