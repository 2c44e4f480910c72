#include "exact01/solve/branch/lp/dual/tableau.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace exact01::branch {
namespace {

constexpr double tableau_noise = 1e-13;

}  // namespace

Tableau::Tableau(ScaledLp scaled)
    : lp(std::move(scaled)),
      lower(lp.variables),
      upper(lp.variables),
      cost(lp.unknowns()),
      value(lp.unknowns()),
      reduced(lp.unknowns()),
      direction(lp.unknowns()),
      duals(lp.rows),
      inverse_row(lp.rows),
      column(lp.rows),
      is_copied_(lp.variables),
      products_(lp.variables),
      row_cells_(lp.unknowns() + 1) {
  lower.insert(lower.end(), lp.row_lower.begin(), lp.row_lower.end());
  upper.insert(upper.end(), lp.row_upper.begin(), lp.row_upper.end());
  vertex.status.resize(lp.unknowns());
  vertex.weights.assign(lp.unknowns(), 1);
  rows_.reset(std::vector<Index>(lp.rows));
}

void Tableau::copy_rows() {
  std::vector<Index> counts(lp.rows);
  copied_.clear();
  for (Index j = 0; j < lp.variables; ++j) {
    is_copied_[j] = static_cast<char>(lower[j] < upper[j]);
    if (is_copied_[j] == 0) continue;
    copied_.push_back(j);
    for (const Cell& cell : lp.columns[j]) ++counts[cell.index];
  }
  rows_.reset(counts);
  for (const Index j : copied_) {
    for (const Cell& cell : lp.columns[j]) rows_.add(cell.index, {j, cell.value});
    work += 3 * std::size_t{lp.columns.size(j)};
  }
  wasted_ = 0;
}

bool Tableau::set_bounds(const std::vector<double>& low, const std::vector<double>& high) {
  std::size_t open = 0;
  for (Index j = 0; j < lp.variables; ++j) {
    lower[j] = low[j] * lp.scale[j];
    upper[j] = high[j] * lp.scale[j];
    if (!(lower[j] <= upper[j]) || lower[j] == HUGE_VAL || upper[j] == -HUGE_VAL) return false;
    if (lower[j] == upper[j]) continue;
    ++open;
    if (is_copied_[j] != 0) continue;
    // Going up the tree frees a few variables at a time, which are quicker to add than to copy all.
    is_copied_[j] = 1;
    copied_.push_back(j);
    for (const Cell& cell : lp.columns[j]) rows_.add(cell.index, {j, cell.value});
  }
  wasted_ += copied_.size() - open;
  if (wasted_ > 2 * copied_.size() && 4 * open < 3 * copied_.size()) copy_rows();
  work += 4 * std::size_t{lp.variables};
  return true;
}

void Tableau::factorise() {
  vertex.basic.clear();
  for (Index k = 0; k < lp.unknowns(); ++k) {
    if (!is_basic(k)) continue;
    vertex.basic.push_back(k);
    vertex.status[k] = BasisStatus::at_lower;
  }
  factoriser_.factorise(lp.columns, lp.variables, lp.rows, vertex.basic, vertex.factor);
  for (const Index k : vertex.basic) vertex.status[k] = BasisStatus::basic;
  work += 25 * vertex.factor.size();
}

void Tableau::rest(Index k) {
  BasisStatus& status = vertex.status[k];
  const bool at_upper =
      upper[k] < HUGE_VAL && (status == BasisStatus::at_upper || lower[k] == -HUGE_VAL);
  status = at_upper ? BasisStatus::at_upper : BasisStatus::at_lower;
  value[k] = at_upper ? upper[k] : lower[k] > -HUGE_VAL ? lower[k] : 0;
  direction[k] = static_cast<std::int8_t>(lower[k] == upper[k] ? 0 : at_upper ? -1 : 1);
}

void Tableau::add_column(Index k, double multiple, std::vector<double>& sum) const {
  if (k >= lp.variables) {
    sum[k - lp.variables] -= multiple;
    return;
  }
  for (const Cell& cell : lp.columns[k]) sum[cell.index] += multiple * cell.value;
}

void Tableau::compute_values() {
  std::fill(column.begin(), column.end(), 0);
  for (Index k = 0; k < lp.unknowns(); ++k) {
    if (value[k] != 0 && !is_basic(k)) add_column(k, -value[k], column);
  }
  vertex.factor.ftran(column);
  for (Index i = 0; i < lp.rows; ++i) value[vertex.basic[i]] = column[i];
  work += 2 * std::size_t{lp.unknowns()} + vertex.factor.size();
}

void Tableau::compute_duals() {
  for (Index i = 0; i < lp.rows; ++i) duals[i] = cost[vertex.basic[i]];
  vertex.factor.btran(duals);
  reduced = cost;
  for (Index i = 0; i < lp.rows; ++i) {
    const double dual = duals[i];
    if (dual == 0) continue;
    reduced[lp.variables + i] += dual;
    for (const Cell& cell : rows_[i]) reduced[cell.index] -= dual * cell.value;
    work += rows_.size(i);
  }
  work += lp.unknowns() + vertex.factor.size();
}

void Tableau::compute_row(Index position) {
  std::fill(inverse_row.begin(), inverse_row.end(), 0);
  inverse_row[position] = 1;
  vertex.factor.btran(inverse_row, &row_spike_);
  std::size_t size = 0;
  for (Index i = 0; i < lp.rows; ++i) {
    const double weight = inverse_row[i];
    if (std::abs(weight) <= tableau_noise) continue;
    if (direction[lp.variables + i] != 0) row_cells_[size++] = {lp.variables + i, -weight};
    for (const Cell& cell : rows_[i]) products_[cell.index] += weight * cell.value;
    work += rows_.size(i);
  }
  // Written without a branch, which could not be predicted.
  for (const Index j : copied_) {
    const double product = std::exchange(products_[j], 0);
    row_cells_[size] = {j, product};
    size += static_cast<std::size_t>(std::abs(product * direction[j]) > tableau_noise);
  }
  row = {row_cells_.data(), size};
  work += 2 * copied_.size() + 4 * size + 2 * std::size_t{lp.rows} + vertex.factor.size() / 2;
}

void Tableau::compute_column(Index k) {
  std::fill(column.begin(), column.end(), 0);
  add_column(k, 1, column);
  vertex.factor.ftran(column, &column_spike_);
  work += 2 * std::size_t{lp.rows} + vertex.factor.size();
}

void Tableau::pivot(Index position, Index entering, double step, BasisStatus end) {
  const Index leaving = vertex.basic[position];
  const double dual_step = reduced[entering] / column[position];
  if (dual_step != 0) {
    for (const Cell& cell : row) reduced[cell.index] -= dual_step * cell.value;
  }
  reduced[entering] = 0;
  reduced[leaving] = -dual_step;
  for (Index i = 0; i < lp.rows; ++i) value[vertex.basic[i]] -= step * column[i];
  value[entering] += step;
  direction[entering] = 0;
  vertex.basic[position] = entering;
  vertex.status[entering] = BasisStatus::basic;
  vertex.status[leaving] = end;
  rest(leaving);
  vertex.factor.replace(position, column[position], column_spike_, row_spike_);
  work += 2 * std::size_t{lp.rows} + 8 * column_spike_.size;
}

}  // namespace exact01::branch
