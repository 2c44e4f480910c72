#include "exact01/solve/lattice/notes.hpp"

#include <sstream>
#include <string>
#include <utility>

#include "exact01/number/number_text.hpp"
#include "exact01/solve/lattice/elimination.hpp"

namespace exact01::lattice {
namespace {

constexpr const char* first_basis_note = "first basis";

std::optional<Basis> read_basis(std::istream& text, std::size_t columns) {
  std::size_t rank = 0;
  if (!(text >> rank) || rank > columns) return std::nullopt;
  Basis basis(rank, Vector(columns));
  std::string word;
  for (Vector& vector : basis) {
    for (Integer& entry : vector) {
      std::optional<Integer> value = text >> word ? parse_integer(word) : std::nullopt;
      if (!value) return std::nullopt;
      entry = std::move(*value);
    }
  }
  return basis;
}

/// The rank and the determinant are taken on trust, as the finished units of a checkpoint are.
/// `verify` trusts neither.
std::optional<Frame> read_first_frame(const std::string& note, const Problem& problem,
                                      const Budget& budget) {
  std::istringstream text(note);
  std::string word;
  text >> word;
  const std::optional<Integer> determinant = parse_integer(word);
  std::optional<Basis> point = read_basis(text, problem.columns.size());
  std::optional<Basis> basis = read_basis(text, problem.columns.size());
  if (!determinant || !point || point->size() != 1 || !basis) return std::nullopt;
  const IntegerRows& equations = problem.equations;
  for (std::size_t i = 0; i < equations.rows.size(); ++i) {
    if (dot(point->front(), equations.rows[i]) != equations.sides[i]) return std::nullopt;
  }
  const KernelFacts kernel{equations.rows, basis->size(), *determinant};
  return confirm_basis(kernel, {std::move(point->front()), std::move(*basis)}, problem.cube,
                       budget);
}

}  // namespace

void write_basis(std::ostream& text, const Basis& basis) {
  text << ' ' << basis.size();
  for (const Vector& vector : basis) {
    for (const Integer& entry : vector) text << ' ' << to_text(entry);
  }
}

std::optional<Frame> read_frame(std::istream& text, const Frame& known, const Problem& problem,
                                const Budget& budget) {
  std::optional<Basis> basis = read_basis(text, problem.columns.size());
  if (!basis) return std::nullopt;
  return confirm_basis(known, std::move(*basis), problem, budget);
}

std::optional<Frame> noted_integer_solutions(const Problem& problem, Notebook* notebook,
                                             const Budget& budget) {
  if (notebook == nullptr) return integer_solutions(problem, budget);
  std::optional<Frame> frame = read_first_frame(notebook->read(first_basis_note), problem, budget);
  if (frame) return frame;
  frame = integer_solutions(problem, budget);
  if (!frame) return frame;
  std::ostringstream text;
  text << to_text(frame->orthogonal.determinant(frame->orthogonal.rank()));
  write_basis(text, {frame->coset.x0});
  write_basis(text, frame->coset.basis);
  notebook->write(first_basis_note, text.str());
  return frame;
}

}  // namespace exact01::lattice
