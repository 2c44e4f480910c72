#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace exact01::audit {

/// Sorts by falling `size`, which is computed once for each item. Ties keep their order.
template <typename Item, typename Size>
void sort_largest_first(std::vector<Item>& items, Size size) {
  std::vector<std::pair<std::invoke_result_t<Size, const Item&>, std::size_t>> order;
  order.reserve(items.size());
  for (const Item& item : items) order.emplace_back(-std::invoke(size, item), order.size());
  std::sort(order.begin(), order.end());
  std::vector<Item> sorted;
  sorted.reserve(items.size());
  for (const auto& entry : order) sorted.push_back(std::move(items[entry.second]));
  items = std::move(sorted);
}

}  // namespace exact01::audit
