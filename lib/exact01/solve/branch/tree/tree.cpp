#include "exact01/solve/branch/tree/tree.hpp"

#include <algorithm>
#include <utility>

#include "exact01/runtime/errors.hpp"

namespace exact01::branch {
namespace {

/// The step that ends `node` in a proof under this cutoff, if there is one.
StepId final_step(const Node& node, const std::optional<Rational>& limit) {
  if (limit && node.bound != nullptr && node.bound->exact >= *limit) return node.bound_step;
  return node.state == Node::State::closed ? node.closing : no_step;
}

}  // namespace

Tree::Tree(Box& box, ProofLog& proof_log, Deducer& deducer)
    : box_(box), proof_log_(proof_log), deducer_(deducer), nodes_(1), path_{&root()}, marks_{0} {
  deducer_.write_to(root().notes);
  enqueue(root());
}

bool Tree::enter(Node& node) {
  std::vector<Node*> descent;
  Node* shared = &node;
  for (; shared->level >= path_.size() || path_[shared->level] != shared; shared = shared->parent) {
    descent.push_back(shared);
  }
  if (path_.size() > shared->level + 1) box_.undo_to(marks_[shared->level + 1]);
  path_.resize(shared->level + 1);
  marks_.resize(path_.size());

  for (auto next = descent.rbegin(); next != descent.rend(); ++next) {
    path_.push_back(*next);
    marks_.push_back(box_.trail().size());
    for (const BoundChange& change : (*next)->notes.changes) {
      // The root may have been tightened since this change was derived.
      if (box_.tighten(change) && box_.is_crossed(change.variable)) {
        close(**next, deducer_.close_crossed(change.variable));
        return false;
      }
    }
  }
  deducer_.write_to(node.notes);
  return true;
}

void Tree::split(Node& node, std::size_t variable, const Integer& threshold) {
  node.variable = variable;
  node.threshold = box_.keep(Rational(threshold));
  const std::array sides = {
      BoundChange{variable, End::upper, box_.inward(variable, End::upper, node.threshold->exact)},
      BoundChange{variable, End::lower,
                  box_.inward(variable, End::lower, Rational(threshold + 1))}};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    node.children[side] = &nodes_.emplace_back(Node{.parent = &node,
                                                    .depth = node.depth + 1,
                                                    .level = node.level + 1,
                                                    .notes = {.changes = {sides[side]}},
                                                    .bound = node.bound,
                                                    .bound_step = node.bound_step,
                                                    .basis = node.basis});
    enqueue(nodes_.back());
  }
  node.basis.reset();
  node.state = Node::State::split;
}

void Tree::close(Node& node, StepId closing) {
  std::vector<Node*> pending{&node};
  while (!pending.empty()) {
    Node& next = *pending.back();
    pending.pop_back();
    if (next.state == Node::State::split) {
      pending.insert(pending.end(), next.children.begin(), next.children.end());
    }
    next.state = Node::State::dropped;
    next.basis.reset();
  }
  node.state = Node::State::closed;
  node.closing = closing;
}

void Tree::restart() {
  enter(root());
  close(root(), no_step);
  root().state = Node::State::open;
  heap_.clear();
  enqueue(root());
}

void Tree::clear() {
  enter(root());
  nodes_.resize(1);
  heap_.clear();
  if (root().state == Node::State::split) root().state = Node::State::open;
}

Node& Tree::graft(Node stock, Node scion, bool is_up) {
  Node* above = &root();
  for (Node* next : {&stock, &scion}) {
    next->parent = above;
    next->level = above->level + 1;
    above->state = Node::State::split;
    above->children = {&elsewhere_, &elsewhere_};
    above = above->children[is_up ? 1 : 0] = &nodes_.emplace_back(std::move(*next));
  }
  above->parent->is_stock = true;
  enqueue(*above);
  return *above;
}

std::size_t Tree::open_nodes() const {
  return static_cast<std::size_t>(std::ranges::count(nodes_, Node::State::open, &Node::state));
}

bool Tree::comes_later(const Waiting& a, const Waiting& b) const {
  if (a.bound != b.bound) {
    if (a.bound == nullptr || b.bound == nullptr) return b.bound == nullptr;
    if (is_less(a.bound, b.bound)) return false;
    if (is_less(b.bound, a.bound)) return true;
  }
  if (a.node->depth != b.node->depth) return (a.node->depth > b.node->depth) == prefers_shallow_;
  return a.order > b.order;
}

void Tree::enqueue(Node& node) {
  heap_.push_back({&node, node.bound, nodes_.size()});
  std::push_heap(heap_.begin(), heap_.end(),
                 [this](const Waiting& a, const Waiting& b) { return comes_later(a, b); });
}

Node* Tree::best_open() {
  while (!heap_.empty()) {
    const Waiting& top = heap_.front();
    Node& node = *top.node;
    const bool open = node.state == Node::State::open;
    if (open && top.bound == node.bound) return &node;
    std::pop_heap(heap_.begin(), heap_.end(),
                  [this](const Waiting& a, const Waiting& b) { return comes_later(a, b); });
    heap_.pop_back();
    if (open) enqueue(node);  // Its bound has risen.
  }
  return nullptr;
}

bool Tree::is_settled(const Node& node, const Point& point) {
  const Node* at = &node;
  while (at->state == Node::State::split) {
    at = at->children[point[at->variable] > at->threshold->exact ? 1 : 0];
  }
  return at->state == Node::State::closed;
}

Outline Tree::outline(const Node& top, const std::optional<Rational>& limit) {
  Outline outline;
  for (std::vector<const Node*> pending{&top}; !pending.empty();) {
    const Node* node = pending.back();
    pending.pop_back();
    const Outlined& entry = outline.emplace_back(Outlined{node, final_step(*node, limit)});
    if (entry.last != no_step || entry.is_open()) continue;
    if (node->state != Node::State::split) throw InternalFault("a node has no step to close it");
    pending.insert(pending.end(), node->children.rbegin(), node->children.rend());
  }
  return outline;
}

void Tree::publish(const Outline& outline, std::size_t constraints, Proof& steps,
                   const std::function<void(const Node&, std::size_t)>& at_open) {
  // How many constraints the checker has on entering a node, by its level.
  std::vector<std::size_t> on_entering(outline.front().node->level + 1, constraints);
  for (const Outlined& entry : outline) {
    const Node& node = *entry.node;
    on_entering.resize(node.level + 1);
    std::size_t count = on_entering.back();
    for (const StepId step : node.notes.steps) count = proof_log_.publish(step, count, steps);
    on_entering.push_back(count + 1);
    if (entry.last != no_step) {
      proof_log_.publish(entry.last, count, steps);
    } else if (entry.is_open()) {
      at_open(node, count);
    } else {
      steps.emplace_back(SplitStep{{{{node.variable, 1}}, numerator(node.threshold->exact)}});
    }
  }
}

Proof Tree::proof(const std::optional<Rational>& limit, std::size_t first_cut) {
  for (Node& node : nodes_) {
    node.notes.changes = std::vector<BoundChange>();
    node.basis.reset();
  }
  const Outline whole = outline(root(), limit);
  std::vector<StepId> goals(whole.size());
  std::ranges::transform(whole, goals.begin(), &Outlined::last);
  proof_log_.select(std::move(goals));
  Proof steps;
  publish(whole, first_cut, steps, [](const Node& /*node*/, std::size_t /*constraints*/) {
    throw InternalFault("the proof has an open node");
  });
  return steps;
}

}  // namespace exact01::branch
