// The script of the HTML player.
// @ts-check
// biome-ignore-all lint/correctness/noUnusedImports: the page finds the stage among the joined modules
import {} from "../stage/pair.js";
import {} from "./plug.js";
