import assert from "node:assert/strict";
import { test } from "node:test";
import { arrange } from "../../../stochvis/view/web/arrangements/arrange.js";
import { total } from "../../../stochvis/view/web/arrangements/groups.js";
import { spotShapes } from "../../../stochvis/view/web/picture/groups/blocks.js";
import { picture } from "../../../stochvis/view/web/picture/picture.js";
import { beatAt, beatsOf, changesGroups } from "../../../stochvis/view/web/stage/beats.js";
import { figure } from "../../../stochvis/view/web/stage/download.js";
import { aboutGroup } from "../../../stochvis/view/web/stage/tooltip.js";
import { loadPairs, loadScenes, ROOMS, viewAt } from "./support.js";

const pairs = loadPairs();
const grouped = [...Object.values(loadScenes()).filter(({ grouping }) => grouping), ...Object.values(pairs).flat()];
const byGroup = (scene, at = scene.steps.length - 1, more = {}) => viewAt(at, { arrangement: "groups", ...more });
const wordsOf = (shapes) => shapes.map(({ text, runs }) => text ?? runs?.map((run) => run.text).join("")).join("|");
const apart = (a, b) => a.right <= b.left + 0.5 || b.right <= a.left + 0.5 || a.bottom <= b.top || b.bottom <= a.top;

for (const scene of grouped) {
  const name = `${scene.title} on ${scene.grouping.blocks.map((block) => block.name)}`;
  test(`${name}: blocks and bands keep apart in their room, and each dot is in its block`, () => {
    for (const room of ROOMS) {
      const { spots, byGroup: boxes } = arrange(scene, byGroup(scene), room);
      const all = [...boxes.blocks, ...boxes.bands];
      for (const [at, box] of all.entries()) {
        assert.ok(box.left >= -0.5 && box.right <= room.width + 0.5 && box.top >= -2 && box.bottom <= room.height + 2);
        assert.ok(all.slice(0, at).every((other) => apart(box, other)));
      }
      for (const { at, block } of spots) {
        const { left, right, top, bottom } = boxes.blocks[block];
        assert.ok(left < at[0] && at[0] < right && top < at[1] && at[1] < bottom);
      }
    }
  });

  test(`${name}: a picture has at most three numbers on its bands, and pointing gives each band's`, () => {
    const { bands, steps } = scene.grouping;
    const view = byGroup(scene);
    const layout = arrange(scene, view, ROOMS[0]);
    const backdrop = picture(scene, view, layout, scene.looks.light);
    assert.equal(wordsOf(backdrop).match(/\d[ |]quer/g).length, Math.min(3, bands.length));
    for (const [at, { left, right, middle }] of layout.byGroup.bands.entries()) {
      const told = aboutGroup(scene, view, layout.byGroup, [(left + right) / 2, middle]);
      const numbers = told.slice(1).map((line) => Number.parseInt(line.replace(",", ""), 10));
      assert.deepEqual(numbers, [bands[at].edges, total(bands[at].queries), steps.at(-1).pairs[at]]);
    }
  });

  test(`${name}: at every step the filled dots stand for the matched vertices`, () => {
    const { grouping, looks } = scene;
    const { spots } = arrange(scene, byGroup(scene), ROOMS[0]);
    for (const [at, now] of grouping.steps.entries()) {
      const context = { grouping, now, before: now, time: 1, styles: looks.styles, colours: looks.light };
      const filled = spotShapes(spots, { ...context, hidden: new Set(["free", "unasked"]) });
      const shown = grouping.unit * total(filled.map(({ dots }) => dots.length));
      assert.ok(Math.abs(shown - 2 * scene.steps[at].size) <= (grouping.unit - 1) * grouping.blocks.length);
    }
  });
}

for (const [name, scenes] of Object.entries(pairs)) {
  test(`${name}: two pictures have one scale, on which a band is as thick as its queries`, () => {
    const [ours, theirs] = scenes.map(
      (scene, side) => arrange(scene, byGroup(scene, 0, { rival: scenes[1 - side] }), ROOMS[0]).byGroup,
    );
    assert.deepEqual([ours.perQuery, ours.perPair], [theirs.perQuery, theirs.perPair]);
    const queries = total(ours.bands.map(({ thickness }) => thickness)) / ours.perQuery;
    assert.equal(Math.round(queries), total(scenes[0].grouping.bands.flatMap((band) => band.queries)));
  });

  test(`${name}: two runs pass every step in order, and neither gets a round ahead`, () => {
    const beats = beatsOf(scenes);
    for (const [side, { steps }] of scenes.entries())
      assert.deepEqual([...new Set(beats.map((beat) => beat[side]))], [...steps.keys()]);
    for (const [at, beat] of beats.entries()) {
      const [first, second] = beat.map((step, side) => scenes[side].steps[step]);
      assert.ok(Math.abs(first.round - second.round) <= 1);
      assert.equal(first.phase === "done", second.phase === "done");
      assert.equal(beatAt(beats, beat), at);
    }
    // Stepping by group skips beats, and must find an end both ways.
    assert.ok(changesGroups(scenes, beats, 0) && changesGroups(scenes, beats, beats.length - 1));
  });

  test(`${name}: one figure has both titles, both scores and one legend`, () => {
    const words = wordsOf(figure(scenes.map((scene) => ({ scene, view: byGroup(scene) }))).shapes);
    for (const { title, steps } of scenes) assert.ok(words.includes(`${title}|${steps.at(-1).size} of `));
    assert.equal(words.split("|free").length, 2);
  });
}

test("neglect is told only once it has happened", () => {
  const [scene] = pairs["theorem-5.2"];
  const told = scene.steps.map((_, at) => {
    const view = byGroup(scene, at);
    return wordsOf(picture(scene, view, arrange(scene, view, ROOMS[0]), scene.looks.light)).includes("after round 2");
  });
  assert.deepEqual(
    told,
    scene.steps.map(({ round }) => round > 2),
  );
});

test("two plans send their batches on the same beat, however many parts each has", () => {
  const plan = (parts) => {
    const rounds = Array.from({ length: parts }, (_, r) => ({ round: r + 1, phase: "plan" }));
    const rest = ["queries", "answers", "done"].map((phase) => ({ round: parts, phase }));
    return { steps: [{ round: 0, phase: "start" }, ...rounds, ...rest] };
  };
  assert.equal(beatsOf([plan(3), plan(1)]).join(" "), "0,0 1,1 2,1 3,1 4,2 5,3 6,4");
});
