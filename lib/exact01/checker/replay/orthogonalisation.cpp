#include "exact01/checker/replay/orthogonalisation.hpp"

#include <algorithm>
#include <utility>

#include "exact01/checker/replay/integer_matrix.hpp"

namespace exact01::checker {
namespace {

/// A fixed variable counts as one unit wide, which admits no further integer.
Integer width_of(const Column& column) {
  return std::max(column.upper - column.lower, Integer(1));
}

/// A common multiple of the widths if there is a small one, or else a number that each width
/// nearly divides. Any radius is sound, since the scales are rounded down.
Integer radius_for(const std::vector<Column>& columns, Poller& poller) {
  constexpr unsigned fineness = 1024;
  Integer largest = 1;
  for (const Column& column : columns) largest = std::max(largest, width_of(column));
  largest *= fineness;
  Integer radius = 1;
  for (const Column& column : columns) {
    poller.watch(radius = lcm(radius, width_of(column)));
    if (radius > largest) return largest;
  }
  return radius;
}

Integer sum_of_sizes(const Vector& v, Poller& poller) {
  Integer sum;
  for (const Integer& entry : v) {
    (entry.sign() < 0 ? mpz_sub : mpz_add)(raw(sum), raw(sum), raw(entry));
    poller.watch(sum);
  }
  return sum;
}

}  // namespace

Orthogonalisation::Orthogonalisation(const std::vector<Column>& columns, Vector x0,
                                     const Matrix& basis, Poller& poller)
    : radius(radius_for(columns, poller)), origin(std::move(x0)), d{1} {
  Vector scales;
  Matrix scaled = polled_copy(basis, poller);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    poller.watch(scales.emplace_back(radius / width_of(columns[j])));
    for (Vector& b : scaled) poller.watch(b[j] *= 2 * scales[j]);
  }
  const auto scaled_origin = [&] {
    Vector t(columns.size());
    for (std::size_t j = 0; j < t.size(); ++j) {
      poller.watch(t[j] = scales[j] * (2 * origin[j] - columns[j].lower - columns[j].upper));
    }
    return t;
  };
  while (lambda.size() < basis.size()) add_level(scaled, poller);
  centres = coordinates(scaled_origin(), scaled, poller);
  centre_origin(basis, poller);

  // At the top, z ≠ 0 would make |y| ≥ 1/2. This removes the levels of very long vectors.
  levels = basis.size();
  while (levels > 0 && 2 * reaches[levels - 1] < d[levels]) --levels;
  residual = scaled_origin();
  for (std::size_t i = 0; i < levels; ++i) {
    for (std::size_t j = 0; j < residual.size(); ++j) {
      eliminate(residual[j], d[i + 1], centres[i], directions[i][j], d[i], poller);
    }
  }
}

/// d_{j+1} times the coordinate of `v` along b*_j, for each level so far.
Vector Orthogonalisation::coordinates(const Vector& v, const Matrix& scaled, Poller& poller) const {
  Vector found;
  found.reserve(lambda.size());
  for (std::size_t j = 0; j < lambda.size(); ++j) {
    Integer product = dot(v, scaled[j], poller);
    for (std::size_t l = 0; l < j; ++l) {
      eliminate(product, d[l + 1], found[l], lambda[j][l], d[l], poller);
    }
    found.push_back(std::move(product));
  }
  return found;
}

void Orthogonalisation::add_level(const Matrix& scaled, Poller& poller) {
  const std::size_t i = lambda.size();
  lambda.push_back(coordinates(scaled[i], scaled, poller));
  // Removes from b_i its part along each earlier b*_l in turn.
  Vector combination(i + 1);
  for (std::size_t l = 0; l < i; ++l) {
    for (std::size_t j = 0; j <= l; ++j) {
      eliminate(combination[j], d[l + 1], lambda[i][l], nu[l][j], d[l], poller);
    }
  }
  combination[i] = d[i];
  Vector direction(scaled[i].size());
  for (std::size_t j = 0; j <= i; ++j) add_multiple(direction, combination[j], scaled[j], poller);
  d.push_back(dot(direction, scaled[i], poller));
  reaches.push_back(radius * sum_of_sizes(direction, poller));
  nu.push_back(std::move(combination));
  directions.push_back(std::move(direction));
}

/// Babai's rounding, from the last level down.
void Orthogonalisation::centre_origin(const Matrix& basis, Poller& poller) {
  for (std::size_t i = basis.size(); i-- > 0;) {
    const Integer shift = -round_nearest(ratio(centres[i], d[i + 1]));
    poller.watch(shift);
    centres[i] += shift * d[i + 1];
    add_multiple(centres, shift, lambda[i], poller);
    add_multiple(origin, shift, basis[i], poller);
  }
}

bool Orthogonalisation::passes(const Vector& scaled, std::size_t level, Poller& poller) const {
  return dot(scaled, scaled, poller) <= radius * d[level] * sum_of_sizes(scaled, poller);
}

}  // namespace exact01::checker
