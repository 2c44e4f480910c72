#include "exact01/formats/model_file.hpp"

#include <cstddef>
#include <exception>

#include "exact01/formats/readers.hpp"
#include "exact01/formats/text/scanning.hpp"

namespace exact01 {
namespace {

/// Nothing in a file says which layout it has. If neither fits, the one that got further is the
/// likelier to name the real fault.
ModelFile parse_either_mps(const Source& source, const ReadOptions& options, const Budget& budget) {
  std::exception_ptr error;
  std::size_t furthest_line = 0;
  for (const auto layout : {formats::MpsLayout::free, formats::MpsLayout::fixed}) {
    formats::ModelBuilder builder(source, options, budget);
    try {
      read_mps(builder, layout);
      return builder.finish(ModelFormat::mps);
    } catch (const InputError&) {
      const std::size_t line = source.locate(builder.text().substr(builder.failed_at())).line;
      if (line > furthest_line) error = std::current_exception();
      furthest_line = line;
    }
  }
  std::rethrow_exception(error);
}

}  // namespace

ModelFile read_model(const std::filesystem::path& path, const ReadOptions& options,
                     const Budget& budget) {
  return parse_model(load_source(path, budget), options, budget);
}

ModelFile parse_model(const Source& source, const ReadOptions& options, const Budget& budget) {
  formats::ModelBuilder builder(source, options, budget);
  if (formats::trim(source.text).empty())
    throw InputError(source.name, {1, 1}, "the file is empty");
  const ModelFormat format = options.format ? *options.format : recognise_format(builder);
  switch (format) {
    case ModelFormat::mps:
      return parse_either_mps(source, options, budget);
    case ModelFormat::lp:
      read_lp(builder);
      break;
    case ModelFormat::lp_solve:
      read_lp_solve(builder);
      break;
    case ModelFormat::opb:
      read_opb(builder);
      break;
    case ModelFormat::dat:
      read_dat(builder);
      break;
    case ModelFormat::table:
      read_table(builder);
      break;
  }
  return builder.finish(format);
}

}  // namespace exact01
