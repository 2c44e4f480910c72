#include "exact01/export/vipr/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <utility>

#include "exact01/number/number_text.hpp"

namespace exact01::checker {

std::string vipr_vector(const LinearForm& terms) {
  std::string text = std::to_string(terms.size());
  for (const auto& [index, value] : terms) text += fmt::format(" {} {}", index, to_text(value));
  return text;
}

std::size_t Listing::add(const Statement& statement, const std::string& reason,
                         std::vector<std::size_t> premises) {
  constexpr std::string_view senses = "LEG";
  const bool is_objective = !reason.empty() && statement.terms == objective_;
  lines_.push_back({fmt::format("{} {} {}{}", senses[static_cast<std::size_t>(statement.relation)],
                                to_text(statement.side),
                                is_objective ? "OBJ" : vipr_vector(statement.terms), reason),
                    std::move(premises), statement.relation == Relation::equal,
                    statement.is_absurd()});
  return lines_.size() - 1;
}

std::size_t Listing::add_given(const Statement& statement) {
  ++givens_;
  return add(statement, "", {});
}

std::size_t Listing::add_axiom(const Statement& statement, std::string_view rule) {
  return add(statement, fmt::format(" {{ {} }}", rule), {});
}

std::size_t Listing::add_sum(const Statement& statement, std::string_view rule,
                             const Sparse& premises) {
  std::string reason = fmt::format(" {{ {} {}", rule, premises.size());
  std::vector<std::size_t> indices;
  indices.reserve(premises.size());
  for (const auto& [line, factor] : premises) {
    indices.push_back(line);
    reason.append(" # ").append(to_text(factor));
  }
  return add(statement, reason + " }", std::move(indices));
}

std::size_t Listing::add_unsplit(const Statement& statement, Cases cases, std::size_t down,
                                 std::size_t up) {
  return add(statement, " { uns # # # # }", {down, cases.down, up, cases.up});
}

void Listing::write_givens(std::ostream& out) const {
  for (std::size_t k = 0; k < givens_; ++k) out << fmt::format("c{} {}\n", k, lines_[k].text);
}

void Listing::write_derivations(std::ostream& out) const {
  // A line is used only by later ones, so 0 can mean that it is not used at all.
  std::vector<std::size_t> last_use(lines_.size());
  const auto is_kept = [&](std::size_t k) {
    return k < givens_ || k + 1 == lines_.size() || last_use[k] != 0;
  };
  for (std::size_t k = lines_.size(); k-- > givens_;) {
    if (!is_kept(k)) continue;
    for (const std::size_t used : lines_[k].premises) last_use[used] = std::max(last_use[used], k);
  }
  std::vector<std::size_t> number(lines_.size());
  std::size_t kept = 0;
  for (std::size_t k = 0; k < lines_.size(); ++k) number[k] = is_kept(k) ? kept++ : 0;

  out << fmt::format("DER {}\n", kept - givens_);
  for (std::size_t k = givens_; k < lines_.size(); ++k) {
    if (!is_kept(k)) continue;
    std::string text = fmt::format("d{} ", number[k]);
    auto premise = lines_[k].premises.begin();
    for (const char character : lines_[k].text) {
      character == '#' ? text += std::to_string(number[*premise++]) : text += character;
    }
    out << text << ' ' << (last_use[k] == 0 ? "-1" : std::to_string(number[last_use[k]])) << '\n';
  }
}

}  // namespace exact01::checker
