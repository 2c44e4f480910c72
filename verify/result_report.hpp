#pragma once

// What `solve` and `merge` print and write.

#include <optional>

#include "commands.hpp"
#include "common_options.hpp"
#include "exact01/conflict/conflict.hpp"
#include "exact01/solve/solve.hpp"
#include "printing.hpp"

namespace exact01::cli {

/// Prints one report: first any listed points, as they are found, then the result.
class ResultReport {
 public:
  ResultReport(const CommonOptions& common, bool lists) : common_(common), lists_(lists) {}

  void list(const Model& model, const Point& point);

  /// `more` holds further JSON fields.
  void print(const Model& model, const Result& result, const Json& more = Json::object(),
             const std::optional<Conflict>& conflict = {});

 private:
  void print_as_json(const Model& model, const Result& result, const Json& more);

  const CommonOptions& common_;
  bool lists_;
  bool listed_any_ = false;
};

Exit exit_for(const Result& result);

}  // namespace exact01::cli
