#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "core/encoding.h"
#include "core/result.h"

namespace clrp::spread {

/// A class as text. A style says how, in a form that can travel to other processes.
using Renderer = std::function<std::string(const ListedClass&)>;
using RendererFactory = std::function<Renderer(const Bytes& style)>;

/// Gets the text of each class, and its number from 1.
using ListingSink = std::function<void(std::string_view text, std::uint64_t number)>;

struct Listing {
  Bytes style;
  /// What the campaign's factory would make of the style.
  Renderer render;
  ListingSink sink;
};

}  // namespace clrp::spread
