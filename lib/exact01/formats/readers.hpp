#pragma once

#include "exact01/formats/model_builder.hpp"

/// One reader for each model format. Each fills a new builder, or fails through it.
namespace exact01::formats {

enum class MpsLayout { free, fixed };

void read_lp(ModelBuilder& builder);
void read_lp_solve(ModelBuilder& builder);
void read_mps(ModelBuilder& builder, MpsLayout layout);
void read_opb(ModelBuilder& builder);
void read_dat(ModelBuilder& builder);
void read_table(ModelBuilder& builder);

/// The format of the builder's source, by its name and content.
ModelFormat recognise_format(ModelBuilder& builder);

}  // namespace exact01::formats
