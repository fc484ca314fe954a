// The pairs that each player made, as bars: in one game, and in all so far.
import { button, h } from "../shared/dom.js";
import { counted, grouped } from "../shared/text.js";
import { PLAYERS } from "./game.js";

export const NO_SCORE = { games: 0, you: 0, adaptive: 0, omniscient: 0 };

export function withGame(score, game) {
  const totals = Object.entries(game.results()).map(([player, { matching }]) => [
    player,
    score[player] + matching.length,
  ]);
  return { games: score.games + 1, ...Object.fromEntries(totals) };
}

// The omniscient's is the whole width.
function bar(player, pairs) {
  const style = `width: ${(100 * pairs[player]) / (pairs.omniscient || 1)}%`;
  return [
    h("span", {}, PLAYERS[player]),
    h("span", { class: "sv-bar" }, h("i", { style })),
    h("b", {}, grouped(pairs[player])),
  ];
}

// Each player is a button that calls show(player).
export function gameScore(game, players, shown, show) {
  const pairs = withGame(NO_SCORE, game);
  const row = (player) =>
    button(bar(player, pairs), () => show(player), {
      class: "sv-player",
      "data-player": player,
      "aria-pressed": String(player === shown),
    });
  const heading = h("div", {}, h("b", {}, "Pairs in this game"), h("span", {}, "Choose one to see it"));
  return h("div", { class: "sv-scoreboard", "data-testid": "game-score" }, heading, players.map(row));
}

export function playerRows(pairs, players) {
  return players.map((player) => h("div", { class: "sv-player", "data-player": player }, bar(player, pairs)));
}

export function runningScore(score, players, reset) {
  const title = h("b", {}, `Pairs in ${counted(score.games, "game")}`);
  const heading = h("div", {}, title, button("Reset", reset, { class: "sv-link" }));
  return h("div", { class: "sv-scoreboard", "data-testid": "running-score" }, heading, playerRows(score, players));
}
