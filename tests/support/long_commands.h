// Commands that take a good part of a second, and whose answers are published.
#pragma once

#include <string>

namespace clrp::test {

/// The Vámos network has no scalar linear code (Dougherty, Freiling and Zeger).
inline const std::string kRefutation = "clrp solve vamos-net-itap --dims 1 --field 47 --engine direct --json";
inline const std::string kSaysNo = R"("answer":"no")";

/// The binary matroids on 11 elements (OEIS A076766).
inline const std::string kMatroids = "clrp enumerate --size 11 --singletons 0,1 --rank 0..11 --json";
inline constexpr int kMatroidCount = 6928;

/// These never end.
inline const std::string kEndlessSearch =
    "clrp solve vamos-net-itap --dims 4 --field 5 --engine direct --json";
inline const std::string kEndlessListing =
    "clrp enumerate --size 20 --rank 7 --singletons 1 --field 3 --json";

}  // namespace clrp::test
