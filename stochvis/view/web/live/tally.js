// Trials that arrive a few in each frame, so that the page never waits for them.
import { trials } from "../engine/play.js";
import { ratio } from "../engine/statistics.js";

// In milliseconds: the work of one frame, and the time between two reports.
const [SLICE, REPORT] = [7, 80];
// However quick they are, the trials that were asked for take this many frames, so that they are seen to arrive.
const FRAMES = 40;

export class Tally {
  // changed() hears of new trials.
  constructor(graph, strategies, settings, changed) {
    Object.assign(this, { strategies, changed, rounds: settings.rounds, outcomes: [], wanted: 0 });
    this.source = trials(graph, strategies, settings);
  }

  get count() {
    return this.outcomes.length;
  }

  runTo(wanted) {
    this.stop();
    Object.assign(this, { wanted, batch: Math.ceil((wanted - this.count) / FRAMES), reported: -Infinity });
    this.frame = requestAnimationFrame(() => this.work());
  }

  work() {
    const [start, goal] = [performance.now(), Math.min(this.wanted, this.count + this.batch)];
    while (this.count < goal && performance.now() - start < SLICE) this.outcomes.push(this.source.next().value);
    const finished = this.count >= this.wanted;
    if (!finished) this.frame = requestAnimationFrame(() => this.work());
    if (!finished && start - this.reported < REPORT) return;
    this.reported = start;
    this.changed();
  }

  // The share of the omniscient optimum after so many rounds, for a strategy by its place.
  share(which, rounds = this.rounds, outcomes = this.outcomes) {
    return ratio(
      outcomes.map(({ sizes }) => sizes[which][rounds - 1]),
      outcomes.map(({ omniscient }) => omniscient),
    );
  }

  stop() {
    cancelAnimationFrame(this.frame);
  }
}
