export { toAixm511, type Aixm511Options } from "./message.js";
