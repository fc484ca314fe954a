// The LEMON side of likeliest.py. Input: n and m, then each edge's ends and whole weight.
// Output: the seconds to build the graph and match it, then the numbers of the matched edges.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <array>
#include <chrono>
#include <iostream>
#include <vector>

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

int main() {
  int n, m;
  std::cin >> n >> m;
  std::vector<std::array<long long, 3>> edges(m);
  for (auto& [u, v, weight] : edges) std::cin >> u >> v >> weight;

  auto start = std::chrono::steady_clock::now();
  Graph graph;
  Weights weights(graph);
  for (int v = 0; v < n; ++v) graph.addNode();
  for (auto& [u, v, weight] : edges) weights[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = weight;
  lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
  matching.run();
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << "\n";
  for (int i = 0; i < m; ++i)
    if (matching.matching(graph.edgeFromId(i))) std::cout << i << "\n";
}
