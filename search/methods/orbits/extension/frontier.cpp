#include "search/methods/orbits/extension/frontier.h"

#include <algorithm>

#include "core/base/limits.h"

namespace clrp {

template <>
inline constexpr auto kFields<orbits::Step> =
    std::tuple(&orbits::Step::index, &orbits::Step::inside, &orbits::Step::outside, &orbits::Step::variable);

namespace orbits {

void Parents::push(Path path) {
  steps_.insert(steps_.end(), path.begin(), path.end());
  ++end_;
}

void Parents::append(const Parents& other, std::size_t begin, std::size_t end) {
  for (std::size_t i = begin; i < end; ++i) push(other[i]);
}

void Parents::drop_front(std::size_t count) {
  first_ += count;
  if (first_ < size()) return;
  steps_ = std::vector(steps_.begin() + static_cast<std::ptrdiff_t>(first_ * length()), steps_.end());
  end_ -= std::exchange(first_, 0);
}

void Parents::truncate(std::size_t count) {
  end_ = first_ + count;
  steps_.resize(end_ * length());
}

void Parents::write(Encoder& encoder, std::size_t begin, std::size_t end) const {
  encoder.put(end - begin);
  Path before;
  for (std::size_t i = begin; i < end; before = (*this)[i++]) {
    const Path path = (*this)[i];
    encoder.put(path.subspan(std::ranges::mismatch(path, before).in1 - path.begin()));
  }
}

void Parents::read(Decoder& decoder) {
  std::vector<Step> path;
  for (auto count = decoder.next<std::size_t>(); count > 0; --count) {
    const auto changed = decoder.next<std::vector<Step>>();
    Decoder::require(changed.size() <= length() && changed.size() + path.size() >= length());
    path.resize(length() - changed.size());
    path.insert(path.end(), changed.begin(), changed.end());
    push(path);
  }
}

Frontier::Frontier(Nothing /*tag*/, int path_length) : path_length_(path_length) {
  waiting_.reserve(kMaxVariables + 1);
  for (int level = 0; level <= kMaxVariables; ++level) waiting_.emplace_back(level, path_length);
}

Frontier::Frontier(std::span<const Bytes> pieces, int path_length) : Frontier(Nothing{}, path_length) {
  if (pieces.empty() || pieces.front().empty()) {
    is_whole_ = true;
    waiting_.front().push({});
    return;
  }
  for (const Bytes& piece : pieces) absorb(piece);
}

// The batch of a whole level keeps its finished parents, from which its table can be filled again.
Bytes Frontier::piece() const {
  Encoder encoder;
  encoder.put(is_whole_, batch_.level(), is_whole_ && has_batch() ? finished_ : 0);
  batch_.write(encoder, is_whole_ && has_batch() ? 0 : finished_, end_);
  // Levels past kMaxCodeSize are written only as far as they have parents.
  std::size_t levels = waiting_.size();
  while (levels > kMaxCodeSize + 1 && waiting_[levels - 1].empty()) --levels;
  for (const Parents& parents : std::span(waiting_).first(levels)) parents.write(encoder, 0, parents.size());
  return encoder.take();
}

void Frontier::absorb(std::string_view piece) {
  Decoder decoder(piece);
  int level = 0;
  std::size_t finished = 0;
  decoder.get(is_whole_, level, finished);
  Decoder::require(level >= 0 && level <= kMaxVariables);
  if (has_batch()) {
    waiting_[level].read(decoder);
  } else {
    batch_ = Parents(level, path_length_);
    batch_.read(decoder);
    started_ = finished_ = finished;
    end_ = batch_.size();
  }
  for (Parents& parents : waiting_) {
    if (parents.level() <= kMaxCodeSize || !decoder.is_at_end()) parents.read(decoder);
  }
}

const Parents* Frontier::next_parents(std::size_t full_batch) const {
  const Parents* chosen = nullptr;
  for (const Parents& parents : waiting_) {
    if (!parents.empty() && (chosen == nullptr || parents.size() >= full_batch)) chosen = &parents;
  }
  return chosen;
}

void Frontier::begin_batch(int level, std::size_t count) {
  count = std::min(count, waiting_[level].size());
  batch_ = Parents(level, path_length_);
  batch_.append(waiting_[level], 0, count);
  waiting_[level].drop_front(count);
  started_ = finished_ = 0;
  end_ = count;
}

Frontier::Chunk Frontier::start_chunk(std::size_t count) {
  const std::size_t begin = std::exchange(started_, std::min(started_ + count, end_));
  return {begin, started_};
}

void Frontier::finish_chunk(Chunk chunk, const Parents& children) {
  if (!children.empty()) waiting_[children.level()].append(children, 0, children.size());
  finished_ = chunk.end;
}

std::optional<Bytes> Frontier::split() {
  if (is_whole_) return std::nullopt;
  Frontier given(Nothing{}, path_length_);
  for (Parents& parents : waiting_) {
    Parents& target = given.waiting_[parents.level()];
    if (!parents.empty()) {
      target.append(parents, parents.size() / 2, parents.size());
      parents.truncate(parents.size() / 2);
    } else if (parents.level() == batch_.level() && started_ < end_) {
      const std::size_t kept = started_ + ((end_ - started_) / 2);
      target.append(batch_, kept, std::exchange(end_, kept));
    }
    if (!target.empty()) return given.piece();
  }
  return std::nullopt;
}

}  // namespace orbits
}  // namespace clrp
