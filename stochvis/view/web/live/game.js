// The reader is the algorithm: in each round they query edges of their choice, at most one at a vertex.
import { hiddenEdges, Oracle, omniscientMatching, run } from "../engine/play.js";
import { confirmedMatching, hopedFor } from "../engine/strategies.js";
import { counted } from "../shared/text.js";
import { answers, spent } from "./captions.js";
import { freshSeed } from "./controls.js";
import { sceneOf } from "./scene.js";

const LEGEND = { untested: "untested", confirmed: "confirmed", failed: "failed", matching: "pair" };

export const PLAYERS = { you: "You", adaptive: "Algorithm 1", omniscient: "Omniscient" };

// For the stage's Selection, so that it offers only what `allows` takes.
export const RULES = { submit: "Test these edges", perVertex: 1, untestedOnly: true, apart: true };

// The settings that begin a game on a draw that nobody has seen.
export function newGame() {
  return { seed: freshSeed(), asked: [], picked: [] };
}

// A game under way holds only while these settings do.
export function endsGame(news) {
  return ["graph", "p", "rounds", "seed"].some((name) => name in news);
}

// The settings that change with `news`. While the reader `isPlaying`, a game that it ends gives way to a new one.
export function withConsequences(news, isPlaying) {
  if (!endsGame(news)) return news;
  return { ...(isPlaying ? newGame() : { asked: [], picked: [] }), ...news };
}

export class Game {
  // `asked` has the edges of each round that has been played. It is followed for as long as it keeps the rules.
  // Where a server keeps the draw, `exists` is what it has told.
  constructor(graph, { rounds, seed, asked = [], exists = hiddenEdges(graph, seed) }) {
    Object.assign(this, { graph, rounds, seed, exists, oracle: new Oracle(exists), played: [] });
    for (const edges of asked) {
      if (!edges.length || !this.allows(edges)) break;
      const news = this.oracle.query(edges);
      this.played.push({ ...news, matching: confirmedMatching(graph, this.oracle, this.matching) });
    }
  }

  get matching() {
    return this.played.at(-1)?.matching ?? [];
  }

  // Whether the answers show that no query could add a pair.
  get isSettled() {
    return hopedFor(this.graph, this.oracle, { start: this.matching }).length === this.matching.length;
  }

  get isOver() {
    return this.played.length >= this.rounds || this.isSettled;
  }

  allows(edges) {
    const { graph, oracle } = this;
    const isUntested = (edge) => edge in graph.edges && !oracle.confirmed.has(edge) && !oracle.failed.has(edge);
    const shareNoVertex = new Set(edges.flatMap((edge) => graph.edges[edge])).size === 2 * edges.length;
    return !this.isOver && edges.every(isUntested) && shareNoVertex;
  }

  // What each of the PLAYERS asked and matched on this draw. The omniscient keeps what it can of the reader's pairs.
  results() {
    const { graph, rounds, seed } = this;
    const result = (played) => ({
      asked: played.flatMap(({ queried }) => queried),
      matching: played.at(-1)?.matching ?? [],
    });
    return {
      you: result(this.played),
      adaptive: result(run(graph, { strategy: "adaptive", rounds, seed }, this.exists).rounds),
      omniscient: { asked: [], matching: omniscientMatching(graph, this.exists, this.matching) },
    };
  }

  // The last round's queries, its answers, and how things stand. Before any round, only the last of these.
  scene(looks) {
    const { played, matching, rounds, isOver } = this;
    const [last, earlier] = [played.at(-1), played.slice(0, -1)];
    const step = (phase, sentence, marks, answered) => {
      return {
        round: played.length + Number(phase === "choose"),
        phase,
        sentence,
        marks,
        answered,
        size: marks.matching.length,
      };
    };
    const news = last ? `${answers(last)} You have ${counted(matching.length, "pair")}. ` : "";
    const lead = rounds > 1 ? `Round ${played.length + 1} of ${rounds}: choose` : "Choose";
    const task = `${lead} edges to test, at most one at each vertex.`;
    const steps = [isOver ? step("done", news, { matching }) : step("choose", news + task, { matching })];
    if (last) {
      const [held, known] = [earlier.at(-1)?.matching ?? [], earlier.flatMap(({ queried }) => queried)];
      const passed = last.queried.filter((edge) => this.exists[edge]);
      steps.unshift(
        step("queries", "Testing…", { matching: held, query: last.queried }, known),
        step("coins", "The answers come in…", { matching: held, passed, broke: last.failed }, last.queried),
      );
    }
    return sceneOf(this.graph, this.exists, steps, {
      looks,
      legend: { ...LEGEND, query: "your choice" },
      secret: true,
    });
  }

  // What one of the PLAYERS ended with.
  resultScene(player, looks) {
    const { asked, matching } = this.results()[player];
    const tally = spent(matching.length, asked.length);
    const early = this.played.length < this.rounds ? " No further query could add a pair." : "";
    const sentence = {
      you: `You made ${tally}.${early}`,
      adaptive: `On the same draw, Algorithm 1 made ${tally}.`,
      omniscient: `The omniscient sees the whole draw, and makes ${tally}.`,
    }[player];
    const step = { round: this.played.length, phase: "done", sentence, size: matching.length, answered: asked };
    return sceneOf(this.graph, this.exists, [{ ...step, marks: { matching } }], { looks, legend: LEGEND });
  }
}
