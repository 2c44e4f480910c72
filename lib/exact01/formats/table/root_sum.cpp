#include "exact01/formats/table/root_sum.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "exact01/formats/text/scanning.hpp"
#include "exact01/number/number_text.hpp"

namespace exact01 {
namespace {

void check_root_sum_size(const RootSum& sum) {
  const auto too_long = [](mpz_srcptr part) { return mpz_sizeinbase(part, 10) > max_root_digits; };
  const auto too_large = [&](const RootTerm& term) {
    return too_long(raw(term.radicand)) || too_long(mpq_numref(raw(term.coefficient))) ||
           too_long(mpq_denref(raw(term.coefficient)));
  };
  if (sum.size() > max_root_terms || std::any_of(sum.begin(), sum.end(), too_large)) {
    throw NumberError(fmt::format("a sum of roots is beyond the limit of {} terms of {} digits",
                                  max_root_terms, max_root_digits));
  }
}

RootSum root_product(const RootSum& left, const RootSum& right) {
  RootSum product;
  for (const RootTerm& a : left) {
    for (const RootTerm& b : right) {
      product.push_back({a.coefficient * b.coefficient, a.radicand * b.radicand});
      check_root_sum_size(product);
    }
  }
  return product;
}

RootSum root_reciprocal(const RootSum& divisor) {
  if (divisor.size() != 1) throw NumberError("a divisor must be one term, not a sum");
  const auto& [coefficient, radicand] = divisor.front();
  if (coefficient == 0) throw NumberError("a divisor is zero");
  return {{1 / (coefficient * radicand), radicand}};
}

class RootSumParser {
 public:
  explicit RootSumParser(std::string_view text) : rest_(text) {}

  std::optional<RootSum> parse() {
    std::optional<RootSum> value = sum(0);
    return formats::trim(rest_).empty() ? value : std::nullopt;
  }

 private:
  bool at(std::string_view word) {
    formats::skip_spaces(rest_);
    return formats::spells(rest_.substr(0, word.size()), word);
  }

  bool accept(std::string_view word) {
    if (!at(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  std::optional<RootSum> sum(std::size_t depth) {
    if (depth > max_root_nesting) {
      throw NumberError(fmt::format("brackets nest beyond the limit of {}", max_root_nesting));
    }
    RootSum total;
    do {
      const int sign = !accept("+") && accept("-") ? -1 : 1;
      const std::optional<RootSum> terms = product(depth);
      if (!terms) return std::nullopt;
      for (const RootTerm& term : *terms) total.push_back({sign * term.coefficient, term.radicand});
      check_root_sum_size(total);
    } while (at("+") || at("-"));
    return total;
  }

  std::optional<RootSum> product(std::size_t depth) {
    std::optional<RootSum> value = factor(depth);
    for (bool divides = false; value;) {
      // People differ on what 1/2√3 means, so no unwritten product may follow a division.
      const bool unwritten = !divides && (at("sqrt") || at("√") || at("("));
      divides = accept("/");
      if (!divides && !unwritten && !accept("*") && !accept("×") && !accept("·")) break;
      const std::optional<RootSum> next = factor(depth);
      if (!next) return std::nullopt;
      value = root_product(*value, divides ? root_reciprocal(*next) : *next);
    }
    return value;
  }

  std::optional<RootSum> factor(std::size_t depth) {
    if (!accept("sqrt") && !accept("√")) return operand(depth);
    const std::optional<RootSum> inside = operand(depth);
    if (!inside) return std::nullopt;
    if (inside->size() != 1 || inside->front().radicand != 1) {
      throw NumberError("only a single rational number may stand under a root");
    }
    const Rational& value = inside->front().coefficient;
    if (value < 0) throw NumberError("a negative number has no real square root");
    if (value == 0) return RootSum{{0, 1}};
    return RootSum{{ratio(1, denominator(value)), numerator(value) * denominator(value)}};
  }

  std::optional<RootSum> operand(std::size_t depth) {
    if (accept("(")) {
      std::optional<RootSum> inside = sum(depth + 1);
      return accept(")") ? inside : std::nullopt;
    }
    if (at("+") || at("-")) return std::nullopt;
    // The slash is left to `product`: √2/2 is not the root of 2/2.
    const std::string_view number = rest_.substr(0, number_length(rest_));
    const std::optional<Rational> value =
        parse_number(formats::take(rest_, number.substr(0, number.find('/')).size()));
    if (!value) return std::nullopt;
    return RootSum{{*value, 1}};
  }

  std::string_view rest_;
};

/// Turns √8 into 2√2. That only gives rows familiar names: nothing relies on finding every square.
RootTerm without_small_squares(RootTerm term) {
  for (unsigned long base = 2; base < 100 && term.radicand >= base * base; ++base) {
    if (mpz_divisible_ui_p(raw(term.radicand), base * base) == 0) continue;
    const auto count =
        mpz_remove(raw(term.radicand), raw(term.radicand), raw(Integer(base * base)));
    term.coefficient *= power(static_cast<unsigned>(base), static_cast<long>(count));
  }
  return term;
}

/// Two radicands have the same square-free part exactly if their product is a square, so nothing
/// needs factoring; and roots with different square-free parts are linearly independent.
void add_to_root_part(std::vector<RootPart>& parts, std::size_t position, const RootTerm& term,
                      const Budget& budget) {
  for (RootPart& part : parts) {
    const Integer product = part.radicand * term.radicand;
    if (mpz_size(raw(product)) > 16) budget.poll();
    if (mpz_perfect_square_p(raw(product)) == 0) continue;
    // √d = (√(dr) / r) √r
    part.multiples.push_back({position, term.coefficient * ratio(sqrt(product), part.radicand)});
    return;
  }
  if (parts.size() > max_independent_roots) {
    throw NumberError(fmt::format("an equation is beyond the limit of {} independent roots",
                                  max_independent_roots));
  }
  parts.push_back({term.radicand, {{position, term.coefficient}}});
}

}  // namespace

std::optional<RootSum> parse_root_sum(std::string_view text) {
  return RootSumParser(text).parse();
}

std::vector<RootPart> split_by_root(const std::vector<RootSum>& sums, const Budget& budget) {
  std::vector<RootPart> parts{{1, {}}};
  for (std::size_t position = 0; position < sums.size(); ++position) {
    for (const RootTerm& term : sums[position]) {
      if (term.radicand == 1) {
        parts.front().multiples.push_back({position, term.coefficient});
      } else {
        budget.poll();
        add_to_root_part(parts, position, without_small_squares(term), budget);
      }
    }
  }
  for (RootPart& part : parts) normalise(part.multiples);
  std::erase_if(parts, [](const RootPart& part) { return part.multiples.empty(); });
  return parts;
}

}  // namespace exact01
