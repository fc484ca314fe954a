import type { Scene, Shape, View } from "../types.js";

export type Colours = Record<string, string>;

/** One run, as its viewer has it. An export has one side, or the two of a pair. */
export interface Side {
  scene: Scene;
  view: View;
}

/** A still picture on white. Its `name` is for the file. */
export interface Sheet {
  name: string;
  shapes: Shape[];
  width: number;
  height: number;
}

/** What stands above and below a picture: a small `label`, the `headline`, and any small print. */
export interface Heading {
  label?: string;
  headline: string;
  note?: string;
}

/** The steps of an export, each with the views of all sides. Its `name` is for the file. */
export interface Storyboard {
  name: string;
  shots: Side[][];
  isWhole: boolean;
}

/** Tells how many steps are done. It lets the page breathe, and throws once the viewer has pressed Stop. */
export type Report = (done: number, of: number) => Promise<void>;
