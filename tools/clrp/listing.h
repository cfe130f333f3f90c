// The forms in which `enumerate` lists its classes.
#pragma once

#include "core/question.h"
#include "search/spread/listing.h"

namespace clrp::cli {

/// `format` is "text", "json", "gap" or "sage".
[[nodiscard]] Bytes listing_style(std::string_view format, const Question& question);
[[nodiscard]] spread::Renderer make_renderer(const Bytes& style);

}  // namespace clrp::cli
