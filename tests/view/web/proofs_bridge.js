// Lets test_proofs.py call the proofs' code: a function's name is the argument, and its cases come as JSON.
import { readFileSync } from "node:fs";
import { graphOf } from "../../../stochvis/view/web/live/scene.js";
import { unrolling } from "../../../stochvis/view/web/proofs/figure/charts.js";
import { typedGraph } from "../../../stochvis/view/web/proofs/figure/own_graph.js";
import { sampleMean } from "../../../stochvis/view/web/proofs/numbers/draws.js";
import { History } from "../../../stochvis/view/web/proofs/numbers/history.js";
import { checked } from "../../../stochvis/view/web/proofs/numbers/lines.js";
import { looseness } from "../../../stochvis/view/web/proofs/numbers/looseness.js";

const historyOf = (drawing, settings) => new History(graphOf(drawing, settings.p), settings);

const FUNCTIONS = {
  lines: (drawing, settings, keys) => {
    const history = historyOf(drawing, settings);
    return Object.fromEntries(keys.map((key) => [key, checked(key, history, settings)]));
  },
  tosses: (drawing, settings, count) => {
    const [history, numbers] = [historyOf(drawing, settings), Array.from({ length: count }, (_, at) => at + 1)];
    const sizes = numbers.map((number) => history.toss(number).matching.length);
    return [sizes, numbers.map((number) => history.optimumAfterToss(number).value)].map(sampleMean);
  },
  measured: (drawing, settings) => unrolling(historyOf(drawing, settings), settings).curves[0].points,
  looseness: (drawing, settings) => looseness(historyOf(drawing, settings), settings),
  typed: (text) => {
    try {
      return typedGraph(text, { labels: [], positions: [] });
    } catch ({ message }) {
      return message;
    }
  },
};

const cases = JSON.parse(readFileSync(0, "utf8"));
process.stdout.write(JSON.stringify(cases.map((each) => FUNCTIONS[process.argv[2]](...each))));
