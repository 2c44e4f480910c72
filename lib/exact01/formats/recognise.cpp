#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "exact01/formats/readers.hpp"
#include "exact01/formats/text/scanning.hpp"
#include "exact01/formats/tokens.hpp"

namespace exact01 {

std::optional<ModelFormat> format_of_name(const std::filesystem::path& path) {
  using formats::spells_any;
  const bool packed = spells_any(path.extension().string(), {".gz", ".xz", ".bz2"});
  const std::string extension = (packed ? path.stem() : path).extension().string();
  if (spells_any(extension, {".lp"})) return ModelFormat::lp;
  if (spells_any(extension, {".mps", ".fmps", ".qps"})) return ModelFormat::mps;
  if (spells_any(extension, {".opb", ".pb", ".wbo"})) return ModelFormat::opb;
  if (spells_any(extension, {".dat"})) return ModelFormat::dat;
  if (spells_any(extension, {".csv", ".tsv"})) return ModelFormat::table;
  return std::nullopt;
}

namespace formats {
namespace {

/// `text` from its first line that is neither blank nor starts with `comment`.
std::string_view after_comments(std::string_view text, char comment) {
  while (skip_spaces(text), text.starts_with(comment)) take_line(text);
  return text;
}

bool opens_as_mps(std::string_view text) {
  text = after_comments(text, '*');
  std::string_view word = take_word(text);
  if (spells(word, "name")) {
    take_line(text);
    text = after_comments(text, '*');
    word = take_word(text);
  }
  return spells_any(word, {"rows", "objsense", "objsen", "objname"});
}

bool opens_as_dat(std::string_view text) {
  text = after_comments(text, '#');
  const std::string_view line = trim(take_line(text));
  return is_digits(line.substr(0, 1)) && line.find_first_not_of("0123456789, \t") == line.npos &&
         line.find_first_of(", \t") != line.npos;
}

/// Whether a line near the top has a cell that holds nothing but a relation.
bool has_relation_cell(std::string_view text) {
  text = text.substr(0, 1 << 20);
  while (!text.empty()) {
    std::string_view cell = trim(take(text, text.find_first_of(",;\t\n")));
    const bool inside_line = take(text, 1) != "\n";
    take_while(cell, [](char c) { return c == '"' || c == '\''; });
    cell = cell.substr(0, cell.find('"'));
    if (inside_line && spells_any(cell, {"=", "<=", ">=", "==", "=<", "=>"})) return true;
  }
  return false;
}

/// Whether `text`, which is algebra with semicolons, has no word but OPB's: x1, x2 and so on.
bool has_only_opb_words(std::string_view text) {
  while (take_while(text, [](char c) { return !is_letter(c) && c != '/'; }), !text.empty()) {
    const std::string_view word =
        take_while(text, [](char c) { return is_letter(c) || is_digit(c); });
    const bool variable = word.starts_with('x') && is_digits(word.substr(1));
    if (!variable && !spells_any(word, {"min", "max", "soft"})) return false;
  }
  return true;
}

/// Which LP dialect `text` opens as, if it does so beyond doubt.
std::optional<ModelFormat> lp_dialect(std::string_view text) {
  skip_spaces(text);
  if (text.starts_with('\\')) return ModelFormat::lp;
  if (text.starts_with("/*") || text.starts_with("//")) return ModelFormat::lp_solve;
  const std::string_view word = take_while(text, is_letter);
  if (spells(word, "subject") && spells(take_word(text), "to")) return ModelFormat::lp;
  if (!sense_named(word) || (!text.empty() && !is_space(text[0]) && text[0] != ':'))
    return std::nullopt;
  skip_spaces(text);
  const bool statements = text.starts_with(':') && text.find(';') != text.npos;
  return statements ? ModelFormat::lp_solve : ModelFormat::lp;
}

bool opens_as_json(std::string_view text) {
  return take(text, 1) == "{" && trim(text).starts_with('"');
}

/// Whether `text` opens as solvers' answers and proofs do. Only a hint depends on it.
bool opens_as_answer(std::string_view text) {
  std::string top(text.substr(0, 1000));
  std::transform(top.begin(), top.end(), top.begin(), lower_case);
  for (const char* word : {"objective", "solution", "status", "feasible", "optim", "=obj="}) {
    if (top.find(word) != top.npos) return true;
  }
  // A name and its value, or VIPR's version.
  text = after_comments(text, '#');
  const std::string_view line = trim(take_line(text));
  const std::size_t gap = line.find_last_of(" \t,;=:");
  return gap != line.npos && is_digit(line.back()) &&
         line.find_first_not_of("0123456789+-./eE", gap + 1) == line.npos;
}

[[noreturn]] void refuse_as_no_model(ModelBuilder& builder, std::string_view text) {
  std::string cause = "this is not a model in LP, MPS, OPB, QOBLIB or table format";
  if (opens_as_json(text) || opens_as_answer(text))
    cause += "; it looks like an answer or a certificate: is the model the first argument?";
  builder.fail(text, cause);
}

}  // namespace

ModelFormat recognise_format(ModelBuilder& builder) {
  const std::string_view text = trim(builder.text());
  const std::optional<ModelFormat> named = format_of_name(builder.source().name);
  if (named == ModelFormat::table && has_relation_cell(text)) return *named;
  if (opens_as_json(text)) refuse_as_no_model(builder, text);
  if (text.starts_with("STATISTICS") && trim(text.substr(10)).starts_with("Problem name"))
    builder.fail(text, "this is SCIP's CIP format, which is not read: have SCIP write LP or MPS");
  if (opens_as_mps(text)) return ModelFormat::mps;
  const std::string_view body = after_comments(text, '*');
  const bool starred = body.size() != text.size();
  if (starred && text.substr(0, text.find('\n')).find("#variable=") != text.npos)
    return ModelFormat::opb;
  if (named == ModelFormat::table || named == ModelFormat::opb) return *named;

  const std::optional<ModelFormat> dialect = lp_dialect(text);
  const bool statements = text.find(';') != text.npos;
  if (named == ModelFormat::lp)
    return dialect.value_or(statements ? ModelFormat::lp_solve : *named);
  if (dialect == ModelFormat::lp_solve && has_only_opb_words(text)) {
    builder.warn(text,
                 "this was read as OPB, with binary variables; if it is for lp_solve, give it "
                 "the extension .lp");
    return ModelFormat::opb;
  }
  // A table's title may open like anything, but no table closes like an LP file.
  const bool tabular = has_relation_cell(text);
  const bool ended = spells(text.substr(text.find_last_of(" \t\n") + 1), "end");
  if (dialect == ModelFormat::lp_solve || (dialect && (ended || !tabular || text.front() == '\\')))
    return *dialect;
  if (!tabular && opens_as_dat(text)) return ModelFormat::dat;
  if (named && !(tabular && named == ModelFormat::dat)) return *named;
  if (statements && (starred || has_only_opb_words(text))) return ModelFormat::opb;
  if (tabular) return ModelFormat::table;
  refuse_as_no_model(builder, text);
}

}  // namespace formats
}  // namespace exact01
