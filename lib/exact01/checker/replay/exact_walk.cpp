#include "exact01/checker/replay/exact_walk.hpp"

#include "exact01/checker/replay/integer_matrix.hpp"

namespace exact01::checker {
namespace {

class ExactLevels {
 public:
  ExactLevels(const Orthogonalisation& lattice, const std::function<void(const Vector&)>& settle,
              const Budget& budget)
      : lattice_(lattice),
        settle_(settle),
        poller_(budget),
        w_(lattice.levels + 1),
        z_(lattice.levels),
        states_(lattice.levels) {
    w_.back() = lattice.residual;
  }

  void begin(std::size_t i) {
    State& state = states_[i];
    state.centre = lattice_.centres[i];
    for (std::size_t j = i + 1; j < z_.size(); ++j) {
      mpz_addmul(raw(state.centre), raw(z_[j]), raw(lattice_.lambda[j][i]));
      poller_.watch(state.centre);
    }
    mpz_fdiv_q(raw(state.first_above), raw(state.centre), raw(lattice_.d[i + 1]));
    state.first_above *= -1;
    state.stride = 1;
    z_[i] = state.first_above - 1;
  }

  bool next(std::size_t i) {
    State& state = states_[i];
    z_[i] += state.stride;
    if (passes(i)) return true;
    if (state.stride < 0) return false;
    state.stride = -1;
    z_[i] = state.first_above - 1;
    return passes(i);
  }

  void settle() { settle_(z_); }

 private:
  struct State {
    Integer centre;       ///< d_{i+1}·c_i.
    Integer first_above;  ///< The least z with y ≥ 0.
    int stride = 1;
  };

  bool passes(std::size_t i) {
    const Vector& d = lattice_.d;
    const Integer minus_y = -(z_[i] * d[i + 1] + states_[i].centre);
    w_[i] = w_[i + 1];
    for (std::size_t j = 0; j < w_[i].size(); ++j) {
      eliminate(w_[i][j], d[i], minus_y, lattice_.directions[i][j], d[i + 1], poller_);
    }
    return lattice_.passes(w_[i], i, poller_);
  }

  const Orthogonalisation& lattice_;
  const std::function<void(const Vector&)>& settle_;
  Poller poller_;
  Matrix w_;  ///< Row i: d_i·w with the levels from i up fixed.
  Vector z_;
  std::vector<State> states_;
};

}  // namespace

void walk_exact(const Orthogonalisation& lattice, const Gate& gate,
                const std::function<void(const Vector&)>& settle, const Budget& budget) {
  ExactLevels levels(lattice, settle, budget);
  walk(levels, lattice.levels, gate);
}

}  // namespace exact01::checker
