// Gives a page with no server its exports. The app fetches them instead: see loader.js.
// @ts-check
import { exporter } from "../stage/exporting.js";
import { SAVERS } from "./savers.js";

export function holdExports() {
  exporter.load = async () => SAVERS;
}
