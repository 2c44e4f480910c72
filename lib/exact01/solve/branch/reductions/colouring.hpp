#pragma once

// Colour refinement on the graph of rows and variables. Variables that a symmetry can exchange
// always get the same colour. Colours are hashes, so the converse is only a guess.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "exact01/model/model.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::branch {

using Colour = std::uint64_t;
/// One for each variable.
using Colouring = std::vector<Colour>;

class ModelGraph {
 public:
  ModelGraph(const Model& model, const Budget& budget);

  /// By domain, cost and all that the rows tell apart.
  Colouring first_colouring();
  /// `colours` with variable j made unlike all others, and all that follows from that.
  Colouring singled_out(Colouring colours, std::size_t j);

  /// Edges visited so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  struct Edge {
    std::size_t variable = 0;
    Colour coefficient = 0;
  };

  Colouring refined(Colouring colours);

  const Model& model_;
  Poller poller_;
  std::vector<std::vector<Edge>> rows_;
  std::vector<Colour> sides_;
  std::size_t work_ = 0;
};

}  // namespace exact01::branch
