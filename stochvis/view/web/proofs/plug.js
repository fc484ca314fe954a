// Gives decks the proofs' figure. Only a page that shows a proof imports this, so no other pays for its code.
// @ts-check
import { KINDS } from "../deck/figures/special.js";
import { proof } from "./figure/proof.js";

Object.assign(KINDS, { proof });
