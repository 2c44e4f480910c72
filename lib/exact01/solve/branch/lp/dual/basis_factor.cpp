#include "exact01/solve/branch/lp/dual/basis_factor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr double factor_noise = 1e-14;
constexpr double least_pivot = 1e-10;
/// A pivot is at least this share of the largest entry in its column.
constexpr double pivot_threshold = 0.1;

void scatter(std::span<const Cell> cells, double multiple, std::vector<double>& x) {
  for (const Cell& cell : cells) x[cell.index] -= multiple * cell.value;
}

double gather(std::span<const Cell> cells, const std::vector<double>& x) {
  double sum = 0;
  for (const Cell& cell : cells) sum += cell.value * x[cell.index];
  return sum;
}

/// One step of substitution in a triangular system. Returns the value that it fixes.
inline double substitute(Index i, const SparseLines& lines, const std::vector<double>& diagonal,
                         std::vector<double>& x) {
  if (std::abs(x[i]) <= factor_noise) return x[i] = 0;
  const double value = x[i] /= diagonal[i];
  scatter(lines[i], value, x);
  return value;
}

}  // namespace

void BasisFactor::Etas::clear() {
  pivots.clear();
  ends.clear();
  cells.clear();
}

void BasisFactor::Etas::close(Index pivot) {
  pivots.push_back(pivot);
  ends.push_back(static_cast<Index>(cells.size()));
}

void BasisFactor::ftran(std::vector<double>& x, Spike* spike) const {
  for (std::size_t k = 0; k < lower_.pivots.size(); ++k) {
    const double value = x[lower_.pivots[k]];
    if (std::abs(value) > factor_noise) scatter(lower_[k], value, x);
  }
  for (std::size_t k = 0; k < updates(); ++k) x[updates_.pivots[k]] -= gather(updates_[k], x);
  if (spike != nullptr) {
    // Written without a branch, which could not be predicted.
    spike->cells.resize(x.size());
    std::size_t size = 0;
    for (Index i = 0; i < x.size(); ++i) {
      spike->cells[size] = {i, x[i]};
      size += static_cast<std::size_t>(std::abs(x[i]) > factor_noise);
    }
    spike->size = size;
  }
  std::size_t k = order_.size();
  while (k > units_) {
    if (const Index i = order_[--k]; x[i] != 0) substitute(i, upper_columns_, diagonal_, x);
  }
  while (k-- > 0) x[order_[k]] = -x[order_[k]];
}

void BasisFactor::btran(std::vector<double>& y, Spike* spike) const {
  if (spike != nullptr) {
    spike->cells.resize(y.size());
    spike->size = 0;
  }
  for (const Index i : order_) {
    if (y[i] == 0) continue;
    const double value = substitute(i, upper_rows_, diagonal_, y);
    if (spike != nullptr && value != 0) spike->cells[spike->size++] = {i, value};
  }
  for (std::size_t k = updates(); k-- > 0;) {
    const double value = y[updates_.pivots[k]];
    if (value != 0) scatter(updates_[k], value, y);
  }
  for (std::size_t k = lower_.pivots.size(); k-- > 0;) y[lower_.pivots[k]] -= gather(lower_[k], y);
}

void BasisFactor::replace(Index position, double pivot, const Spike& column_spike,
                          const Spike& row_spike) {
  upper_cells_ -= upper_columns_.size(position) + upper_rows_.size(position);
  for (const Cell& cell : upper_columns_[position]) upper_rows_.take(cell.index, position);
  for (const Cell& cell : upper_rows_[position]) upper_columns_.take(cell.index, position);
  upper_columns_.clear(position);
  upper_rows_.clear(position);
  for (const Cell& cell : column_spike.filled()) {
    if (cell.index == position) continue;
    upper_columns_.add(position, cell);
    upper_rows_.add(cell.index, {position, cell.value});
  }
  upper_cells_ += upper_columns_.size(position);
  for (const Cell& cell : row_spike.filled()) {
    if (cell.index == position) continue;
    updates_.cells.push_back({cell.index, -cell.value * diagonal_[position]});
  }
  updates_.close(position);
  diagonal_[position] *= pivot;
  const auto place = std::find(order_.begin(), order_.end(), position);
  if (std::cmp_less(place - order_.begin(), units_)) --units_;
  std::copy(place + 1, order_.end(), place);
  order_.back() = position;
  excess_ += std::max(size(), fresh_size_) - fresh_size_;
}

bool BasisFactor::is_worn() const {
  constexpr std::size_t most_updates = 100;
  constexpr std::size_t solves_per_factorisation = 20;
  return updates() >= most_updates || excess_ > solves_per_factorisation * fresh_size_;
}

void Factoriser::load(const SparseLines& columns, Index variables,
                      const std::vector<Index>& basic) {
  unknowns_.clear();
  counts_.clear();
  for (const Index k : basic) {
    if (k >= variables) continue;
    unknowns_.push_back(k);
    counts_.push_back(columns.size(k));
  }
  columns_.reset(counts_);
  counts_.assign(has_pivot_.size(), 0);
  upper_.clear();
  open_columns_.clear();
  single_columns_.clear();
  for (Index c = 0; c < unknowns_.size(); ++c) {
    for (const Cell& cell : columns[unknowns_[c]]) {
      if (has_pivot_[cell.index] != 0) {
        upper_.emplace_back(c, cell);
      } else {
        columns_.add(c, cell);
        ++counts_[cell.index];
      }
    }
    open_columns_.push_back(c);
    if (columns_.size(c) == 1) single_columns_.push_back(c);
  }
  rows_.reset(counts_);
  for (Index c = 0; c < unknowns_.size(); ++c) {
    for (const Cell& cell : columns_[c]) rows_.add(cell.index, {c, 0});
  }
  open_rows_.clear();
  single_rows_.clear();
  for (Index i = 0; i < counts_.size(); ++i) {
    if (counts_[i] > 0) open_rows_.push_back(i);
    if (counts_[i] == 1) single_rows_.push_back(i);
  }
  position_.assign(unknowns_.size(), no_index);
  marks_.assign(has_pivot_.size(), no_index);
}

double Factoriser::largest_in(Index column) const {
  double largest = 0;
  for (const Cell& cell : columns_[column]) largest = std::max(largest, std::abs(cell.value));
  return largest;
}

/// A pivot that is alone in its row or column changes no other entry, so it may be smaller.
Factoriser::Pivot Factoriser::next_singleton() {
  while (!single_columns_.empty()) {
    const Index c = single_columns_.back();
    single_columns_.pop_back();
    if (columns_.size(c) == 1 && largest_in(c) > least_pivot) return {columns_[c][0].index, c};
  }
  while (!single_rows_.empty()) {
    const Index i = single_rows_.back();
    single_rows_.pop_back();
    if (rows_.size(i) != 1) continue;
    const Index c = rows_[i][0].index;
    const double least = std::max(least_pivot, 1e-3 * largest_in(c));
    for (const Cell& cell : columns_[c]) {
      if (cell.index == i && std::abs(cell.value) > least) return {i, c};
    }
  }
  return {};
}

void Factoriser::drop_column(Index column) {
  for (const Cell& cell : columns_[column]) {
    rows_.take(cell.index, column);
    if (rows_.size(cell.index) == 1) single_rows_.push_back(cell.index);
  }
  columns_.clear(column);
}

/// Looks in the shortest column and in the columns of the shortest row.
Factoriser::Pivot Factoriser::next_by_markowitz() {
  const auto shortest = [](std::vector<Index>& open, const SparseLines& lines) {
    Index best = no_index;
    Index least = no_index;
    for (std::size_t k = open.size(); k-- > 0 && least > 2;) {
      const Index size = lines.size(open[k]);
      if (size == 0) {
        open[k] = open.back();
        open.pop_back();
      } else if (size < least) {
        best = open[k];
        least = size;
      }
    }
    return best;
  };
  Pivot best;
  double least_fill = HUGE_VAL;
  const auto look_in = [&](Index c) {
    const double largest = largest_in(c);
    for (const Cell& cell : columns_[c]) {
      if (std::abs(cell.value) <= std::max(least_pivot, pivot_threshold * largest)) continue;
      const double fill = (columns_.size(c) - 1.0) * (rows_.size(cell.index) - 1.0) -
                          0.5 * std::abs(cell.value) / largest;
      if (fill >= least_fill) continue;
      best = {cell.index, c};
      least_fill = fill;
    }
  };
  for (Index c = 0; best.row == no_index && (c = shortest(open_columns_, columns_)) != no_index;) {
    look_in(c);
    if (best.row == no_index) drop_column(c);
  }
  if (best.row == no_index || least_fill < 1) return best;
  constexpr std::size_t most_columns = 3;
  const std::span<const Cell> row = rows_[shortest(open_rows_, rows_)];
  for (const Cell& cell : row.first(std::min(row.size(), most_columns))) look_in(cell.index);
  return best;
}

/// `marks_` holds the place in `eta` of each of its rows.
void Factoriser::subtract(Index column, double multiple, std::span<const Cell> eta) {
  counts_.assign(eta.size(), 0);
  for (Cell& cell : columns_[column]) {
    const Index place = marks_[cell.index];
    if (place == no_index) continue;
    cell.value -= multiple * eta[place].value;
    counts_[place] = 1;
  }
  for (std::size_t place = 0; place < eta.size(); ++place) {
    if (counts_[place] != 0) continue;
    columns_.add(column, {eta[place].index, -multiple * eta[place].value});
    rows_.add(eta[place].index, {column, 0});
  }
}

void Factoriser::eliminate(Pivot pivot, BasisFactor& factor) {
  const double value = columns_.take(pivot.column, pivot.row);
  rows_.take(pivot.row, pivot.column);
  factor.diagonal_[pivot.row] = value;
  factor.order_.push_back(pivot.row);
  has_pivot_[pivot.row] = 1;
  position_[pivot.column] = pivot.row;

  std::vector<Cell>& cells = factor.lower_.cells;
  const std::size_t first = cells.size();
  for (const Cell& cell : columns_[pivot.column]) {
    if (std::abs(cell.value) <= factor_noise) continue;
    marks_[cell.index] = static_cast<Index>(cells.size() - first);
    cells.push_back({cell.index, cell.value / value});
  }
  drop_column(pivot.column);
  const std::span<const Cell> eta(cells.data() + first, cells.size() - first);
  if (!eta.empty()) factor.lower_.close(pivot.row);
  for (Index k = 0; k < rows_.size(pivot.row); ++k) {
    const Index c = rows_[pivot.row][k].index;
    const double entry = columns_.take(c, pivot.row);
    if (std::abs(entry) > factor_noise) {
      upper_.emplace_back(c, Cell{pivot.row, entry});
      if (!eta.empty()) subtract(c, entry, eta);
    }
    if (columns_.size(c) == 1) single_columns_.push_back(c);
  }
  rows_.clear(pivot.row);
  for (const Cell& cell : eta) marks_[cell.index] = no_index;
}

void Factoriser::assemble(Index variables, std::vector<Index>& basic, BasisFactor& factor) {
  const auto rows = static_cast<Index>(has_pivot_.size());
  basic.resize(rows);
  for (Index i = 0; i < rows; ++i) {
    basic[i] = variables + i;
    if (has_pivot_[i] == 0) factor.order_.push_back(i);
  }
  for (Index c = 0; c < unknowns_.size(); ++c) {
    if (position_[c] != no_index) basic[position_[c]] = unknowns_[c];
  }
  std::erase_if(upper_, [&](const auto& entry) { return position_[entry.first] == no_index; });
  constexpr Index spare_room = 2;
  counts_.assign(rows, 0);
  marks_.assign(rows, spare_room);
  for (const auto& [c, cell] : upper_) {
    ++counts_[position_[c]];
    ++marks_[cell.index];
  }
  factor.upper_columns_.reset(counts_);
  factor.upper_rows_.reset(marks_);
  for (const auto& [c, cell] : upper_) {
    factor.upper_columns_.add(position_[c], cell);
    factor.upper_rows_.add(cell.index, {position_[c], cell.value});
  }
  factor.upper_cells_ = upper_.size();
  factor.fresh_size_ = factor.size();
  factor.excess_ = 0;
}

void Factoriser::factorise(const SparseLines& columns, Index variables, Index rows,
                           std::vector<Index>& basic, BasisFactor& factor) {
  factor.lower_.clear();
  factor.updates_.clear();
  factor.order_.clear();
  factor.diagonal_.assign(rows, -1);
  has_pivot_.assign(rows, 0);
  for (const Index k : basic) {
    if (k < variables) continue;
    has_pivot_[k - variables] = 1;
    factor.order_.push_back(k - variables);
  }
  factor.units_ = factor.order_.size();
  load(columns, variables, basic);
  for (;;) {
    Pivot pivot = next_singleton();
    if (pivot.row == no_index) pivot = next_by_markowitz();
    if (pivot.row == no_index) break;
    eliminate(pivot, factor);
  }
  assemble(variables, basic, factor);
}

}  // namespace exact01::branch
