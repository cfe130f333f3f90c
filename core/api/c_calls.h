// What every function of the C interface does with its arguments and its failures.
#pragma once

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>
#include <string>

#include "clrp/rank.h"
#include "clrp/rank_c.h"

namespace clrp::rank::c_calls {

/// Fixed, so that reporting a failure cannot fail.
inline thread_local std::array<char, 256> last_error{};

inline int fail(int status, const char* cause) noexcept {
  std::snprintf(last_error.data(), last_error.size(), "%s", cause);
  return status;
}

template <class Work>
int guarded(const Work& work) noexcept {
  try {
    work();
    return CLRP_OK;
  } catch (const InputError& error) {
    return fail(CLRP_BAD_INPUT, error.what());
  } catch (const Interrupted& stop) {
    return fail(CLRP_STOPPED, stop.what());
  } catch (const std::bad_alloc&) {
    return fail(CLRP_OUT_OF_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return fail(CLRP_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(CLRP_INTERNAL_ERROR, error.what());
  } catch (...) {
    return fail(CLRP_INTERNAL_ERROR, "unknown failure");
  }
}

/// An array of no items may be null.
template <class Item>
Item* required(Item* pointer, const char* name, std::size_t count = 1) {
  if (pointer == nullptr && count > 0) throw InputError(std::string(name) + " is NULL");
  return pointer;
}

/// `count` groups of `each` items.
template <class Item>
std::span<const Item> array_of(const Item* items, const char* name, std::size_t count, std::size_t each) {
  if (count > PTRDIFF_MAX / sizeof(Item) / std::max<std::size_t>(each, 1))
    throw InputError(std::string("the count for ") + name + " is too large");
  return {required(items, name, count * each), count * each};
}

/// A negative size is left for the C++ interface to refuse.
inline MatrixView matrix_of(const std::uint32_t* entries, const char* name, int rows, int columns) {
  return {rows, columns, array_of(entries, name, std::max(rows, 0), std::max(columns, 0))};
}

}  // namespace clrp::rank::c_calls
