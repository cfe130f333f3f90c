// Canonical labelling by individualisation and refinement (McKay), for any structure on points.
//
// A node picks a cell of points in a way that ignores their numbers, and branches on it. A leaf fixes a
// labelling, and writes the whole structure under it: the certificate. The least leaf, by the hashes along
// its path and then by certificate, is the canonical one. Two leaves with one certificate differ by an
// automorphism, which prunes the tree; those found generate the whole group, which is never listed. Hashes
// only guide the search, so a collision costs time and nothing else.
//
// A Structure provides:
//   point_count()
//   choose_cell(depth, cell)   in increasing order, and empty at a leaf; returns a hash of the node
//   individualise(depth, point)
//   write_leaf(depth, leaf)    a Structure::Leaf, which has a vector `certificate`
//   found_first(leaf, add)     calls add(permutation) for automorphisms that no two leaves would show
//   automorphism(from, to)     the permutation of the points between two leaves with one certificate
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "core/base/group_order.h"
#include "search/machinery/run/control.h"

namespace clrp {

using PointPermutation = std::vector<std::uint16_t>;

template <class Structure>
class LabellingSearch {
 public:
  using Leaf = typename Structure::Leaf;

  explicit LabellingSearch(const RunControl& control) : control_(&control) {}

  void run(Structure& structure) {
    structure_ = &structure;
    has_first_ = false;
    generators_.clear();
    order_.clear();
    current_.points.clear();
    current_.hashes.clear();
    explore(0);
  }

  [[nodiscard]] const Leaf& canonical() const { return best().leaf; }
  [[nodiscard]] const std::vector<PointPermutation>& generators() const { return generators_; }
  [[nodiscard]] const Leaf& first() const { return first_.leaf; }
  /// The order of the group, over that of the automorphisms that fix the whole path to first().
  [[nodiscard]] const GroupOrder& order() const { return order_; }

 private:
  struct Path {
    std::vector<std::uint16_t> points;
    std::vector<std::uint64_t> hashes;
    Leaf leaf;
  };

  struct Node {
    std::vector<std::uint16_t> cell;
    /// Union-find over the generators that fix the path to this node. A root is its orbit's least point.
    PointPermutation orbits;
    std::size_t generators_seen = 0;

    std::uint16_t root(std::uint16_t point) {
      while (!orbits.empty() && orbits[point] != point) point = orbits[point] = orbits[orbits[point]];
      return point;
    }
  };

  [[nodiscard]] const Path& best() const { return first_is_best_ ? first_ : best_; }

  /// Returns the depth at which the search goes on.
  std::size_t explore(std::size_t depth) {
    if (++visits_ % 64 == 0) control_->throw_if_stopped();
    if (depth == nodes_.size()) nodes_.push_back(std::make_unique<Node>());
    Node& node = *nodes_[depth];
    current_.hashes.resize(depth);
    current_.hashes.push_back(structure_->choose_cell(depth, node.cell));
    if (has_first_ && is_hopeless()) return depth;
    if (node.cell.empty()) return visit_leaf(depth);

    const bool on_first_path = !has_first_;
    node.orbits.clear();
    node.generators_seen = 0;
    for (const std::uint16_t point : node.cell) {
      if (point != node.cell.front()) merge_orbits(node, depth);
      if (node.root(point) != point) continue;
      current_.points.resize(depth);
      current_.points.push_back(point);
      structure_->individualise(depth, point);
      if (const std::size_t resume = explore(depth + 1); resume < depth) return resume;
    }
    if (on_first_path && node.cell.size() > 1) {
      merge_orbits(node, depth);
      const auto is_like_first = [&](std::uint16_t point) { return node.root(point) == node.cell.front(); };
      order_.multiply(static_cast<std::uint32_t>(std::ranges::count_if(node.cell, is_like_first)));
    }
    return depth;
  }

  /// No leaf below is the least one, or equivalent to the first.
  [[nodiscard]] bool is_hopeless() const {
    const bool like_first =
        std::ranges::mismatch(current_.hashes, first_.hashes).in1 == current_.hashes.end();
    return !like_first && best().hashes < current_.hashes;
  }

  std::size_t visit_leaf(std::size_t depth) {
    current_.points.resize(depth);
    if (!has_first_) {
      has_first_ = first_is_best_ = true;
      first_.points = current_.points;
      first_.hashes = current_.hashes;
      structure_->write_leaf(depth, first_.leaf);
      structure_->found_first(first_.leaf,
                              [&](PointPermutation found) { generators_.push_back(std::move(found)); });
      return depth;
    }
    structure_->write_leaf(depth, current_.leaf);
    const auto& certificate = current_.leaf.certificate;
    for (const Path* known : {&std::as_const(first_), &best()}) {
      if (current_.hashes == known->hashes && certificate == known->leaf.certificate)
        return record_automorphism(*known);
    }
    if (std::tie(current_.hashes, certificate) < std::tie(best().hashes, best().leaf.certificate)) {
      best_ = current_;
      first_is_best_ = false;
    }
    return depth;
  }

  std::size_t record_automorphism(const Path& known) {
    const PointPermutation& image =
        generators_.emplace_back(structure_->automorphism(known.leaf, current_.leaf));
    const std::vector<std::uint16_t>& points = current_.points;
    const auto mapped = [&](std::uint16_t point) { return image[point]; };
    if (!std::ranges::equal(known.points, points, {}, mapped)) return points.size();
    // From where the paths part, this branch is the image of one that is finished.
    return std::ranges::mismatch(points, known.points).in1 - points.begin();
  }

  void merge_orbits(Node& node, std::size_t depth) {
    for (; node.generators_seen < generators_.size(); ++node.generators_seen) {
      const PointPermutation& image = generators_[node.generators_seen];
      const auto is_fixed = [&](std::uint16_t point) { return image[point] == point; };
      if (!std::ranges::all_of(std::span(current_.points).first(depth), is_fixed)) continue;
      if (node.orbits.empty()) {
        node.orbits.resize(structure_->point_count());
        std::iota(node.orbits.begin(), node.orbits.end(), std::uint16_t{0});
      }
      for (const std::uint16_t point : node.cell) {
        const std::uint16_t a = node.root(point);
        const std::uint16_t b = node.root(image[point]);
        node.orbits[std::max(a, b)] = std::min(a, b);
      }
    }
  }

  const RunControl* control_;
  Structure* structure_ = nullptr;
  std::vector<std::unique_ptr<Node>> nodes_;
  Path current_;
  Path first_;
  Path best_;
  bool has_first_ = false;
  bool first_is_best_ = true;
  std::vector<PointPermutation> generators_;
  GroupOrder order_;
  std::uint64_t visits_ = 0;
};

}  // namespace clrp
