// The script of a static page that holds a proof.
// @ts-check
// biome-ignore-all lint/correctness/noUnusedImports: the page finds the deck among the joined modules
import {} from "../deck/page.js";
import {} from "./plug.js";
