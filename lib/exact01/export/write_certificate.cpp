#include "exact01/export/write_certificate.hpp"

#include <fmt/format.h>

#include <cstring>
#include <nlohmann/json.hpp>
#include <ostream>
#include <utility>

#include "exact01/certificate/layout.hpp"
#include "exact01/export/output_file.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01 {
namespace {

/// Builds the file a line at a time, without a document tree.
class CertificateWriter {
 public:
  explicit CertificateWriter(std::ostream& out, Poller* poller = nullptr)
      : out_(out), poller_(poller) {}

  void write(const Certificate& certificate, const StepStream& steps) {
    put("{\n  \"format\": ", std::string(certificate_format));
    const bool reduced = !certificate.reductions.empty();
    field("version", reduced ? reduced_certificate_version : certificate_version);
    field("model", certificate.model_digest);
    field("numbers", std::string(reading_word(certificate.numbers)));
    field("status", std::string(claim_word(certificate.claim)));
    if (certificate.objective) field("objective", *certificate.objective);
    if (certificate.bound) field("bound", *certificate.bound);
    if (certificate.count) field("count", *certificate.count);
    if (certificate.solution) lines("solution", '{', *certificate.solution, '}');
    if (certificate.ray) lines("ray", '{', *certificate.ray, '}');
    if (!certificate.region.empty()) lines("region", '{', certificate.region, '}');
    if (reduced) field("reductions", certificate.reductions);
    field("proof", '[');
    bool first = true;
    steps([&](const Step& step) { item_line(std::exchange(first, false), step); });
    put(first ? "]" : "\n  ]", "\n}\n");
    flush();
  }

 private:
  template <typename Value>
  void field(const char* key, const Value& value) {
    put(",\n  \"", key, "\": ", value);
  }

  template <typename Item>
  void lines(const char* key, char open, const std::vector<Item>& items, char close) {
    field(key, open);
    for (const Item& item : items) item_line(&item == items.data(), item);
    put(items.empty() ? "" : "\n  ", close);
  }

  template <typename Item>
  void item_line(bool first, const Item& item) {
    put(first ? "\n    " : ",\n    ", item);
    flush();
  }

  void flush() {
    out_ << line_;
    line_.clear();
  }

  /// Literals are punctuation; a std::string is the user's text, and is quoted.
  template <typename... Parts>
  void put(const Parts&... parts) {
    (add(parts), ...);
  }

  void add(char punctuation) { line_ += punctuation; }
  void add(const char* punctuation) { line_ += punctuation; }
  void add(const fmt::format_int& digits) { line_.append(digits.data(), digits.size()); }
  void add(std::size_t index) { add(fmt::format_int(index)); }
  void add(const std::string& text) {
    // Plain ASCII comes back unchanged from any editor or code page.
    line_ += nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
  }
  void add(mpz_srcptr digits) {
    // Nearly every number is one word, for which GMP's conversion is several times slower.
    if (mpz_size(digits) <= 1) {
      if (poller_ != nullptr) poller_->step();
      if (mpz_sgn(digits) < 0) add('-');
      return add(fmt::format_int(mpz_getlimbn(digits, 0)));
    }
    const std::size_t start = line_.size();
    const std::size_t end = start + mpz_sizeinbase(digits, 10) + 2;
    if (poller_ != nullptr) {
      poller_->spend(end - start);
      if (end > line_.capacity()) poller_->require_memory(end);
    }
    line_.resize(end);
    line_.resize(start + std::strlen(mpz_get_str(&line_[start], 10, digits)));
  }
  void add(const Integer& value) { put('"', raw(value), '"'); }
  void add(const Rational& value) {
    const mpz_srcptr top = mpq_numref(raw(value));
    const mpz_srcptr bottom = mpq_denref(raw(value));
    is_integer(value) ? put('"', top, '"') : put('"', top, '/', bottom, '"');
  }
  template <typename Item>
  void add(const std::vector<Item>& items) {
    add('[');
    for (const Item& item : items) &item == items.data() ? put(item) : put(',', item);
    add(']');
  }

  void add(const NamedValue& entry) { put(entry.name, ": ", entry.value); }
  void add(const NamedRange& entry) { put(entry.name, ": [", entry.lower, ", ", entry.upper, ']'); }
  void add(const Multiplier& entry) { put('[', entry.constraint, ',', entry.value, ']'); }
  void add(const Term& term) { put('[', term.variable, ',', term.coefficient, ']'); }
  void add(const Permutation::value_type& move) { put('[', move.first, ',', move.second, ']'); }
  void add(const Reductions& made) {
    put(R"({"whole":)", made.whole, R"(,"leaders":)", made.leaders);
    put(R"(,"symmetries":)", made.symmetries, R"(,"definitions":)", made.definitions, '}');
  }
  void add(const Disjunction& on) { put(R"("on":)", on.terms, R"(,"at":)", on.threshold); }
  void add(const Derivation& from) { put(R"("sum":)", from.sum, R"(,"divisor":)", from.divisor); }

  void add(const Step& step) {
    add(R"({"rule":)");
    std::visit([this](const auto& rule) { add_rule(rule); }, step);
    add('}');
  }
  void add_rule(const CloseStep& step) { put(R"("combine","sum":)", step.sum); }
  void add_rule(const BoundStep& step) {
    put(R"("combine","sum":)", step.sum, R"(,"tighten":)", step.variables);
  }
  void add_rule(const CutStep& step) {
    put(R"("combine",)", step.derivation, R"(,"cut":)", step.left);
  }
  void add_rule(const SplitStep& step) { put(R"("split",)", step.on); }
  void add_rule(const SplitCutStep& step) {
    put(R"("split",)", step.on, R"(,"cut":)", step.left);
    put(R"(,"down":{)", step.down, R"(},"up":{)", step.up, '}');
  }
  void add_rule(const IntegralStep& step) {
    put(R"("integral","row":)", step.row, R"(,"variable":)", step.variable);
  }
  void add_rule(const TablesStep& /*step*/) { put(R"("tables")"); }
  void add_rule(const LatticeStep& step) {
    put(R"("lattice","variables":)", step.variables);
    put(R"(,"x0":)", step.x0, R"(,"basis":)", step.basis);
  }

  std::ostream& out_;
  Poller* poller_;
  std::string line_;
};

StepStream own_steps(const Certificate& certificate) {
  return [&certificate](const StepSink& sink) {
    for (const Step& step : certificate.proof) sink(step);
  };
}

}  // namespace

void write_certificate(std::ostream& out, const Certificate& head, const StepStream& steps) {
  CertificateWriter(out).write(head, steps);
}

void write_certificate(std::ostream& out, const Certificate& head, const StepStream& steps,
                       const Budget& budget) {
  Poller poller(budget);
  CertificateWriter(out, &poller).write(head, steps);
}

void write_certificate(const std::filesystem::path& path, const Certificate& head,
                       const StepStream& steps) {
  write_file(path, [&](std::ostream& out) { write_certificate(out, head, steps); });
}

void write_certificate(std::ostream& out, const Certificate& certificate) {
  write_certificate(out, certificate, own_steps(certificate));
}

void write_certificate(std::ostream& out, const Certificate& certificate, const Budget& budget) {
  write_certificate(out, certificate, own_steps(certificate), budget);
}

void write_certificate(const std::filesystem::path& path, const Certificate& certificate) {
  write_certificate(path, certificate, own_steps(certificate));
}

}  // namespace exact01
