#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "core/encoding/encoding.h"
#include "core/problem/result.h"
#include "search/machinery/jobs/job.h"

namespace clrp {

/// A class as text. A style says how, in a form that can travel to other processes.
using Renderer = std::function<std::string(const ListedClass&)>;
using RendererFactory = std::function<Renderer(const Bytes& style)>;

struct Listing {
  Bytes style;
  /// What a factory would make of the style.
  Renderer render;
  jobs::ListingSink sink;
};

}  // namespace clrp
