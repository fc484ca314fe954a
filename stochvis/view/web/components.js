// Every Streamlit component. ui/serving/code.py joins them into one file, which loader.js fetches.
// @ts-check
// biome-ignore-all lint/correctness/noUnusedImports: the loader finds each among the joined modules
import {} from "./deck/component.js";
import {} from "./deck/figures/stall/component.js";
import {} from "./editor/component.js";
import {} from "./keeping/component.js";
import {} from "./link/component.js";
import {} from "./live/component.js";
import {} from "./stage/component.js";
