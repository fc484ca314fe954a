// Edmonds' blossom algorithm, with the ties of grow_matching in matching/blossom.py.
// A graph has `n` vertices and `edges`, which are sorted pairs. An edge is its number, and a matching a list of them.

const NONE = -1;
const [UNSEEN, EVEN, ODD] = [0, 1, 2];

export function edgesWhere(graph, among) {
  return [...graph.edges.keys()].filter((edge) => among(edge));
}

export function ascending(numbers) {
  return numbers.sort((a, b) => a - b);
}

// An alternating tree from every free vertex. Each even vertex keeps Gabow's label: the even vertex that it was
// reached from (`link`), and in a blossom the other end of the edge that closed it (`bridge`).
class Forest {
  constructor(mate) {
    const blank = () => new Int32Array(mate.length).fill(NONE);
    Object.assign(this, { mate, queue: [], state: new Uint8Array(mate.length) });
    Object.assign(this, { root: blank(), base: blank(), link: blank(), bridge: blank() });
  }

  addEven(v, root, link = NONE, bridge = NONE) {
    this.state[v] = EVEN;
    this.root[v] = root;
    this.base[v] = v;
    this.link[v] = link;
    this.bridge[v] = bridge;
    this.queue.push(v);
  }

  // A tree that has met another rests until the next phase.
  isGrowing(v) {
    return this.mate[this.root[v]] === NONE;
  }

  // The base of the outermost blossom around v.
  baseOf(v) {
    if (this.base[v] !== v) this.base[v] = this.baseOf(this.base[v]);
    return this.base[v];
  }

  basesToRoot(v) {
    const bases = [];
    for (let at = v; at !== NONE; at = this.link[bases.at(-1)]) bases.push(this.baseOf(at));
    return bases;
  }

  // The edge from u to v closes an odd cycle. All of it becomes even, and counts as its base.
  shrink(u, v) {
    const sides = [this.basesToRoot(u), this.basesToRoot(v)];
    const top = sides[0].find((base) => sides[1].includes(base));
    for (const base of sides.flatMap((side) => side.slice(0, side.indexOf(top)))) {
      const odd = this.mate[base];
      this.addEven(odd, this.root[u], u, v);
      this.base[odd] = this.base[base] = top;
    }
  }

  // Give the even vertex v a new partner, and flip the path from v back to its root.
  rematch(v, partner) {
    const { mate, link, bridge } = this;
    const old = mate[v];
    mate[v] = partner;
    if (old === NONE || mate[old] !== v) return;
    if (bridge[v] === NONE) {
      mate[old] = link[v];
      this.rematch(link[v], old);
    } else {
      this.rematch(link[v], bridge[v]);
      this.rematch(bridge[v], link[v]);
    }
  }
}

// Grow all the trees breadth first, and augment wherever two meet. Returns whether any did.
function phase(mate, neighbours) {
  const forest = new Forest(mate);
  let augmented = false;
  for (const v of mate.keys()) if (mate[v] === NONE) forest.addEven(v, v);
  for (const u of forest.queue)
    for (const v of neighbours[u]) {
      if (!forest.isGrowing(u)) break;
      if (forest.state[v] === UNSEEN) {
        forest.state[v] = ODD;
        forest.addEven(mate[v], forest.root[u], u);
      } else if (forest.state[v] === EVEN && forest.isGrowing(v)) {
        if (forest.root[u] !== forest.root[v]) {
          forest.rematch(v, u);
          forest.rematch(u, v);
          augmented = true;
        } else if (forest.baseOf(u) !== forest.baseOf(v)) forest.shrink(u, v);
      }
    }
  return augmented;
}

// A largest matching of the edges for which among(edge) holds, grown from the matching `start`.
// Ties go to the earlier edge, or are drawn with `random`.
export function maximumMatching(graph, among, { start = [], random } = {}) {
  const usable = edgesWhere(graph, among);
  random?.shuffle(usable);
  const mate = new Int32Array(graph.n).fill(NONE);
  const neighbours = Array.from({ length: graph.n }, () => []);
  for (const edge of usable) {
    const [u, v] = graph.edges[edge];
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  for (const edge of [...start, ...usable]) {
    const [u, v] = graph.edges[edge];
    if (mate[u] === NONE && mate[v] === NONE) [mate[u], mate[v]] = [v, u];
  }
  while (phase(mate, neighbours));
  return ascending(usable.filter((edge) => mate[graph.edges[edge][0]] === graph.edges[edge][1]));
}
