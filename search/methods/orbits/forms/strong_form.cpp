#include "search/methods/orbits/forms/strong_form.h"

namespace clrp::orbits {
namespace {

constexpr std::size_t kMostFlats = std::size_t{1} << 22;

/// Lists each flat once: from the flat that its members before `next` span.
template <class Rows>
void list_flats(const Rows& ops, const Arrangement& code, const Echelon<Rows>& span, Subset members, int next,
                const RunControl& control, std::vector<SetSystem::ColouredSet>& flats) {
  if (flats.size() == kMostFlats) throw Stopped{Stop::kTooManyCandidates};
  if (flats.size() % 1024 == 1023) control.throw_if_stopped();
  flats.push_back({members, span.dim()});
  const Subset outside = first_n(code.size()) & ~members;
  for (const int added : Members(outside & ~first_n(next))) {
    Echelon<Rows> larger = span;
    code[added].add_to(ops, larger);
    Subset gained = 0;
    for (const int other : Members(outside)) {
      bool inside = true;
      for (int i = 0; inside && i < code[other].dim(); ++i)
        inside = Rows::is_zero(larger.reduced(ops, code[other].row<Rows>(i)));
      if (inside) gained |= singleton(other);
      if (inside && other < added) break;
    }
    if (std::countr_zero(gained) == added)
      list_flats(ops, code, larger, members | gained, added + 1, control, flats);
  }
}

}  // namespace

StrongForm::StrongForm(const Arrangement& simple, const RunControl& control) : control_(&control) {
  system_.point_colours.resize(simple.size());
  with_rows(simple.field(), [&]<class Rows>(const Rows& ops) {
    list_flats(ops, simple, Echelon<Rows>(), 0, 0, control, system_.sets);
  });
}

SetSystemForm StrongForm::with(const Copies& copies, int size) {
  std::vector<std::int64_t>& colours = system_.point_colours;
  std::copy_n(copies.begin(), colours.size(), colours.begin());
  SetSystemForm form = canonical_form(system_, *control_);
  // Parallel elements can be permuted among themselves, and so can loops.
  int loops = size;
  for (const std::int64_t extra : colours) {
    for (std::uint32_t count = 1; count <= extra + 1; ++count, --loops) form.order.multiply(count);
  }
  for (; loops > 1; --loops) form.order.multiply(loops);
  return form;
}

}  // namespace clrp::orbits
