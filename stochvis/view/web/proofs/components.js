// The deck inside Streamlit, for a lesson that holds a proof. It comes in a file of its own.
// @ts-check
// biome-ignore-all lint/correctness/noUnusedImports: the loader finds the deck among the joined modules
import {} from "../deck/component.js";
import {} from "./plug.js";
