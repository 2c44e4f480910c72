#pragma once

#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/certificate/reductions.hpp"
#include "exact01/formats/text/source.hpp"
#include "exact01/model/model.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01 {

/// The `status` of a certificate.
enum class Claim {
  optimal,     ///< `solution` is feasible, has the value `objective`, and nothing is better.
  feasible,    ///< `solution` is feasible.
  infeasible,  ///< No point is feasible.
  unbounded,   ///< `solution` is feasible and improves without end along `ray`.
  range,       ///< Nothing is better than `bound`; `solution`, if given, is feasible.
  violated,    ///< No point within `region` is feasible.
};

struct NamedValue {
  std::string name;
  Rational value;
  bool operator==(const NamedValue&) const = default;
};

struct NamedRange {
  std::string name;
  Rational lower;
  Rational upper;
  bool operator==(const NamedRange&) const = default;
};

/// A claim about a model and its proof; see docs/certificates.md.
struct Certificate {
  std::string model_digest;
  /// How the model was read. It only serves to explain a digest that does not match.
  NumberReading numbers = NumberReading::decimal;
  Claim claim = Claim::feasible;
  std::optional<Rational> objective;
  std::optional<Rational> bound;
  std::optional<std::vector<NamedValue>> solution;
  std::optional<std::vector<NamedValue>> ray;
  std::vector<NamedRange> region;
  std::optional<Integer> count;
  Proof proof;
  /// Unless these are empty, the proof is about the model that they leave.
  Reductions reductions;

  bool operator==(const Certificate&) const = default;
};

/// `point` under the names of the model's variables.
std::vector<NamedValue> named_values(const Model& model, const Point& point);

/// These throw InputError, or Stopped if `budget` runs out.
Certificate read_certificate(const std::filesystem::path& path, const Budget& budget = Budget());
Certificate parse_certificate(const Source& source, const Budget& budget = Budget());

/// Defined in export/, outside the trusted base.
void write_certificate(std::ostream& out, const Certificate& certificate);
/// Writes the whole file or nothing. Throws OutputError.
void write_certificate(const std::filesystem::path& path, const Certificate& certificate);

}  // namespace exact01
