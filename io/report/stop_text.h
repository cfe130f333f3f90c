#pragma once

#include "io/report/answer_text.h"

namespace clrp::io {

/// Why a result is incomplete, with the words of the program that failed, if one did.
template <class Result>
[[nodiscard]] std::string describe_stop_of(const Result& result) {
  return result.helper_message.empty() ? std::string(describe_stop(result.stop))
                                       : "the program that it runs failed (" + result.helper_message + ")";
}

}  // namespace clrp::io
