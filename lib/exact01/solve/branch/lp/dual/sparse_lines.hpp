#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace exact01::branch {

using Index = std::uint32_t;
inline constexpr Index no_index = UINT32_MAX;

struct Cell {
  Index index = 0;
  double value = 0;
};

/// The rows or the columns of a sparse matrix, each free to grow, in one block that is quick to
/// copy. Adding a cell may move every line.
class SparseLines {
 public:
  /// Empty lines, with room for so many cells each.
  void reset(const std::vector<Index>& room) {
    lines_.resize(room.size());
    end_ = 0;
    for (std::size_t k = 0; k < room.size(); ++k) {
      lines_[k] = {end_, 0, room[k]};
      end_ += room[k];
    }
    cells_.resize(end_);
  }

  [[nodiscard]] std::span<const Cell> operator[](Index k) const {
    return {cells_.data() + lines_[k].start, lines_[k].size};
  }
  [[nodiscard]] std::span<Cell> operator[](Index k) {
    return {cells_.data() + lines_[k].start, lines_[k].size};
  }
  [[nodiscard]] Index size(Index k) const { return lines_[k].size; }

  void add(Index k, Cell cell) {
    Line& line = lines_[k];
    if (line.size == line.room) move_to_end(line);
    cells_[line.start + line.size++] = cell;
  }

  /// Takes out the cell with this index, which must exist, and returns its value.
  double take(Index k, Index index) {
    Cell* cell = cells_.data() + lines_[k].start;
    const Cell* last = cell + --lines_[k].size;
    while (cell->index != index) ++cell;
    const double value = cell->value;
    *cell = *last;
    return value;
  }

  void clear(Index k) { lines_[k].size = 0; }

 private:
  struct Line {
    Index start = 0;
    Index size = 0;
    Index room = 0;
  };

  void move_to_end(Line& line) {
    line.room = 2 * line.room + 4;
    cells_.resize(end_ + line.room);
    std::copy_n(cells_.data() + line.start, line.size, cells_.data() + end_);
    line.start = end_;
    end_ += line.room;
  }

  std::vector<Line> lines_;
  std::vector<Cell> cells_;
  Index end_ = 0;
};

}  // namespace exact01::branch
