#pragma once

#include <string>

namespace exact01 {

/// Where a preparation keeps what would be slow to work out again. A note belongs to one system,
/// and only saves time: with or without it, the same search is prepared.
class Notebook {
 public:
  virtual ~Notebook() = default;
  /// Empty if there is no such note.
  [[nodiscard]] virtual std::string read(const std::string& name) const = 0;
  virtual void write(const std::string& name, std::string text) = 0;
};

}  // namespace exact01
