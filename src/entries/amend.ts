export { amend, amendment, withdraw, type AmendmentOptions, type AmendOptions } from "../aixm/amend/amend.js";
