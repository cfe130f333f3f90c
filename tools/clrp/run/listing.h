// The forms in which `enumerate` lists its classes.
#pragma once

#include "core/problem/question.h"
#include "search/methods/orbits/listing.h"

namespace clrp::cli {

/// `format` is "text", "json", "gap" or "sage".
[[nodiscard]] Bytes listing_style(std::string_view format, const Question& question);
[[nodiscard]] Renderer make_renderer(const Bytes& style);

}  // namespace clrp::cli
