// The LEMON side of samples.py. Input: n, m, seconds, checks; the edges; then a line of 0s and 1s for each check.
// Output: the matching size of each check, then the seconds for one sample at p = 0.5.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

using Edges = std::vector<std::pair<int, int>>;

template <class Exists>
int matching_size(int n, const Edges& edges, Exists exists) {
  lemon::SmartGraph graph;
  graph.reserveNode(n);
  graph.reserveEdge(edges.size());
  for (int v = 0; v < n; ++v) graph.addNode();
  for (size_t i = 0; i < edges.size(); ++i)
    if (exists(i)) graph.addEdge(graph.nodeFromId(edges[i].first), graph.nodeFromId(edges[i].second));
  lemon::MaxMatching<lemon::SmartGraph> matching(graph);
  matching.run();
  return matching.matchingSize();
}

int main() {
  std::ios::sync_with_stdio(false);
  int n, m, checks;
  double budget;
  std::cin >> n >> m >> budget >> checks;
  Edges edges(m);
  for (auto& edge : edges) std::cin >> edge.first >> edge.second;
  for (std::string draw; checks-- && std::cin >> draw;)
    std::cout << matching_size(n, edges, [&](size_t i) { return draw[i] == '1'; }) << "\n";

  // One multiplication a coin, so that the peer pays as little for its draws as it can.
  uint64_t state = 1;
  auto coin = [&](size_t) { return (state = state * 6364136223846793005u + 1442695040888963407u) >> 63; };
  auto start = std::chrono::steady_clock::now();
  volatile long total = 0;
  double seconds = 0;
  int samples = 0;
  for (; seconds < budget || samples < 3; ++samples) {
    total = total + matching_size(n, edges, coin);
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  std::cout << seconds / samples << "\n";
}
