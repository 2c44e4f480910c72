#include "exact01/export/writers.hpp"

namespace exact01 {

std::string model_text(const Model& model, ModelFormat format, std::vector<std::string>* notes,
                       const Budget& budget) {
  const formats::Adapted adapted = formats::adapt(model, format, budget);
  if (notes != nullptr) notes->insert(notes->end(), adapted.notes.begin(), adapted.notes.end());
  if (format == ModelFormat::lp) return lp_text(adapted, budget);
  if (format == ModelFormat::mps) return mps_text(adapted, budget);
  if (format == ModelFormat::opb) return opb_text(adapted, budget);
  return table_text(adapted, ',', budget);
}

}  // namespace exact01
