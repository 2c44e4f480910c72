#pragma once

// Values as compact bytes, for messages between ranks and for files. docs/long-runs.md gives the
// encoding. A struct is packed as the members that its `fields_of` ties, in that order.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/certificate/reductions.hpp"

namespace exact01::branch {

/// Bytes that no search can have written.
class Malformed : public std::runtime_error {
 public:
  Malformed() : std::runtime_error("it is damaged") {}
};

inline void require_well_formed(bool holds) {
  if (!holds) throw Malformed();
}

/// `Type`, const or not.
template <typename Given, typename Type>
concept Is = std::same_as<std::remove_const_t<Given>, Type>;

// clang-format off
auto fields_of(Is<Term> auto& a) { return std::tie(a.variable, a.coefficient); }
auto fields_of(Is<Multiplier> auto& a) { return std::tie(a.constraint, a.value); }
auto fields_of(Is<Disjunction> auto& a) { return std::tie(a.terms, a.threshold); }
auto fields_of(Is<Derivation> auto& a) { return std::tie(a.sum, a.divisor); }
auto fields_of(Is<CloseStep> auto& a) { return std::tie(a.sum); }
auto fields_of(Is<BoundStep> auto& a) { return std::tie(a.sum, a.variables); }
auto fields_of(Is<CutStep> auto& a) { return std::tie(a.left, a.derivation); }
auto fields_of(Is<SplitStep> auto& a) { return std::tie(a.on); }
auto fields_of(Is<SplitCutStep> auto& a) { return std::tie(a.left, a.on, a.down, a.up); }
auto fields_of(Is<IntegralStep> auto& a) { return std::tie(a.row, a.variable); }
auto fields_of(Is<TablesStep> auto& /*a*/) { return std::tie(); }
auto fields_of(Is<LatticeStep> auto& a) { return std::tie(a.variables, a.x0, a.basis); }
auto fields_of(Is<Permutation::value_type> auto& a) { return std::tie(a.first, a.second); }
auto fields_of(Is<Reductions> auto& a) { return std::tie(a.whole, a.leaders, a.symmetries, a.definitions); }
// clang-format on

template <typename Type>
concept HasFields = requires(Type& value) { fields_of(value); };

template <typename Type>
concept Whole = std::unsigned_integral<Type> || std::is_enum_v<Type>;

/// Appends to a string.
class Packer {
 public:
  explicit Packer(std::string& bytes) : bytes_(bytes) {}

  template <typename... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }

 private:
  void put_whole(std::uint64_t number);
  void put(double number);
  void put(const Integer& number);
  void put(const Rational& number);
  void put(const std::string& text);
  void put(const Whole auto& number) { put_whole(static_cast<std::uint64_t>(number)); }
  void put(const HasFields auto& value) { std::apply(*this, fields_of(value)); }

  template <typename Item>
  void put(const std::vector<Item>& items) {
    put_whole(items.size());
    for (const Item& item : items) put(item);
  }
  template <typename Key, typename Item>
  void put(const std::map<Key, Item>& items) {
    put_whole(items.size());
    for (const auto& [key, item] : items) (*this)(key, item);
  }
  template <typename Item>
  void put(const std::optional<Item>& item) {
    put_whole(item ? 1 : 0);
    if (item) put(*item);
  }
  template <typename... Kinds>
  void put(const std::variant<Kinds...>& value) {
    put_whole(value.index());
    std::visit(*this, value);
  }

  std::string& bytes_;
};

/// Reads from bytes that outlive it. Throws Malformed, and never trusts a size beyond those bytes.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }
  template <typename Value>
  Value next() {
    Value value{};
    get(value);
    return value;
  }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::uint64_t get_whole();
  std::size_t get_size();
  std::string_view take(std::size_t size);
  void get(double& number);
  void get(Integer& number);
  void get(Rational& number);
  void get(std::string& text) { text = take(get_size()); }
  void get(HasFields auto& value) {
    std::apply([this](auto&... fields) { (*this)(fields...); }, fields_of(value));
  }
  template <Whole Number>
  void get(Number& number) {
    number = static_cast<Number>(get_whole());
  }

  template <typename Item>
  void get(std::vector<Item>& items) {
    items.resize(get_size());
    for (Item& item : items) get(item);
  }
  template <typename Key, typename Item>
  void get(std::map<Key, Item>& items) {
    items.clear();
    for (std::size_t left = get_size(); left > 0; --left) get(items[next<Key>()]);
  }
  template <typename Item>
  void get(std::optional<Item>& item) {
    item.reset();
    if (get_whole() != 0) get(item.emplace());
  }
  template <typename... Kinds>
  void get(std::variant<Kinds...>& value) {
    std::uint64_t index = get_whole();
    require_well_formed(index < sizeof...(Kinds));
    // A value of the same kind keeps its allocations.
    if (index == value.index()) return std::visit([this](auto& same) { this->get(same); }, value);
    ((index-- == 0 ? get(value.template emplace<Kinds>()) : void()), ...);
  }

  std::string_view rest_;
};

template <typename Value>
std::string packed(const Value& value) {
  std::string bytes;
  Packer{bytes}(value);
  return bytes;
}

template <typename Value>
Value unpacked(std::string_view bytes) {
  Unpacker in(bytes);
  auto value = in.next<Value>();
  require_well_formed(in.rest().empty());
  return value;
}

}  // namespace exact01::branch
