// What the server tells a projector and a phone. See classroom/hall/live_class.py and ui/hall/hall.py.
import type { Markers } from "../deck/markers.js";
import type { DeckData, Given, Looks, Point, Style } from "../types.js";

export type Colours = Record<string, string>;

/** A message has only the parts that have changed, and remarks that are made once. */
export interface Message<View> {
  view?: View;
  deck?: DeckData;
  roster?: Seat[];
  welcome?: Welcome;
  /** The `id` of an order or a move that has been dealt with. */
  heard?: number;
  notice?: string;
  /** As CSV. */
  results?: string;
  refused?: Refusal;
}

export interface Refusal {
  why: "unknown" | "door" | "busy" | "removed" | "deleted" | "elsewhere" | "limit";
  words: string;
}

export type Seat = [number: number, name: string, simulated: boolean, connected: boolean];

export interface Welcome {
  code: string;
  key: string;
  invitations: { link: string; qr: string }[];
}

/** What the app's page gives the projector. A lesson of the lecturer's own has its `text`. */
export interface Setting {
  lessons: { name: string; title: string; text?: string }[];
  addresses: string[];
  base: string;
  /** Starts the server for a class. */
  command: string;
  keptDays: number;
  looks: Looks;
  height: string;
}

export type Kind = "lobby" | "ended" | "asking" | "beating" | "couples";

/** A button of the lecturer's. Without a `place`, it leads to the lobby. */
export interface Way {
  label: string;
  place: unknown;
}

/** With the rest of its kind's fields. */
export interface ProjectorView {
  kind: Kind;
  /** Of the activity that is on, or that was on last. */
  number: number | null;
  doorIsOpen: boolean;
  unsaved: boolean;
  title?: string;
  ways?: Record<string, Way>;
  /** In the lobby, the name of what the clicker begins, and the title of what it goes back to. */
  next?: string | null;
  earlier?: string | null;
}

export interface ProjectorState<View = ProjectorView> {
  view: View;
  roster: Seat[];
  welcome: Welcome;
  deck: DeckData;
}

export interface ProjectorHost {
  render(): void;
  setting: Setting;
  colours: Colours;
  /** It waits for its turn. */
  order(message: object): void;
  /** It goes at once, and nothing waits for it. */
  tell(message: object): void;
  nextAddress(): void;
  leave(): void;
}

export interface PhoneView {
  kind: Kind;
  number: number | null;
  name: string;
  /** Names what is asked of this student just now. */
  turn: string | null;
  title?: string;
}

export interface PhoneState<View = PhoneView> {
  view: View;
  deck: DeckData;
  /** A move that the server has yet to hear. */
  pending: { turn: string; given: any } | null;
}

export interface PhoneHost {
  code: string;
  looks: Looks;
  colours: Colours;
  move(given: unknown): void;
}

/** One kind of view, on a projector or a phone. */
export interface Screen {
  show(state: any): void;
  destroy?(): void;
  /** For the projector's header. */
  progress?: string;
  /** For the projector's footer. */
  controls?: HTMLElement;
  /** A button of its own, which the clicker presses next. */
  cue?: HTMLElement;
  /** Whether a stage on it goes by the arrow keys. */
  hasArrows?: boolean;
  markers?: Markers;
}

export type Phase = "asking" | "tallied" | "revealed" | "explained" | null;

export interface Ballot {
  student: number;
  given: Given;
  right: boolean | null;
}

export interface AskingView extends ProjectorView {
  at: number;
  phase: Phase;
  /** One for each time that the question was asked. */
  votes: Ballot[][];
}

export interface AskedView extends PhoneView {
  at: number;
  phase: Phase;
  vote: number;
  given: Given | null;
}

export interface Board {
  labels: string[];
  edges: number[][];
  positions: Point[];
  p: number;
  rounds: number;
}

export type Score = Record<"you" | "adaptive" | "omniscient", number>;

export interface BeatingView extends ProjectorView {
  board: Board;
  scores: Score[];
  /** Each student's first round. */
  firsts: number[][];
  headline: string;
  verdict: string;
  firstChoice: number[] | null;
}

export interface GameView extends PhoneView {
  board: Board;
  asked: number[][];
  /** Until the draw is `revealed`, only among the edges that were asked. */
  existing: number[];
  score: Score | null;
  revealed: boolean;
}

/** An augmenting path. `names`, `wasPaired` and `paired` are of its vertices, and the rest of its edges. */
export interface Path {
  names: string[];
  /** Before this round. */
  wasPaired: boolean[];
  paired: boolean[];
  known: Style[];
  /** In this round. */
  tested: boolean[];
  pairs: boolean[];
}

export type CouplesPhase = "start" | "tossing" | "outcome" | "revealed" | "late";

export interface CouplesView extends ProjectorView {
  phase: CouplesPhase;
  round: number;
  sentence: string;
  paths: Path[];
  names: string[];
  coins: number;
  waiting: number;
  /** These three count people. */
  people: number;
  paired: number;
  omniscient: number;
  /** The edges of each style. */
  draw: Record<Style, number> | null;
}

export interface CoupleView extends PhoneView {
  phase: CouplesPhase;
  round: number;
  words: string[];
  /** The part around this student. */
  path: Path | null;
  /** How many the whole path has. */
  onPath?: number;
  tossFor?: string | null;
  partners: [name: string, known: Style][];
}
