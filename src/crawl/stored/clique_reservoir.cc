#include "crawl/stored/clique_reservoir.h"

#include <algorithm>
#include <utility>

namespace cliqued::inline stored {

CliqueReservoir::CliqueReservoir(std::vector<SizeRange> groups, std::size_t count, Random random)
    : groups_(std::move(groups)), count_(count), random_(random), heaps_(groups_.size() + 1) {}

void CliqueReservoir::Offer(std::uint32_t size, double weight,
                            const std::function<WeightedClique()>& make) {
  const auto group = std::ranges::find_if(groups_, [size](const SizeRange& sizes) {
    return sizes.first <= size && size <= sizes.last;
  });
  std::vector<Entry>& heap = heaps_[group - groups_.begin()];
  const double priority = weight / (1 - random_.Unit());
  if (heap.size() > count_) {
    if (priority <= heap.front().priority) return;
    std::ranges::pop_heap(heap, std::greater(), &Entry::priority);
    heap.pop_back();
  }
  heap.emplace_back(Entry{priority, make()}).clique.weight = weight;
  std::ranges::push_heap(heap, std::greater(), &Entry::priority);
}

std::vector<WeightedClique> CliqueReservoir::Take() {
  std::erase_if(heaps_, [](const std::vector<Entry>& heap) { return heap.empty(); });
  std::ranges::stable_sort(heaps_, {}, &std::vector<Entry>::size);
  std::vector<WeightedClique> sample;
  std::size_t groups_left = heaps_.size();
  for (std::vector<Entry>& heap : heaps_) {
    const std::size_t room = count_ - std::min(count_, sample.size());
    const std::size_t kept = std::min(heap.size(), std::max<std::size_t>(1, room / groups_left--));
    std::ranges::sort_heap(heap, std::greater(), &Entry::priority);
    const double threshold = kept < heap.size() ? heap[kept].priority : 0;
    for (std::size_t i = 0; i < kept; ++i) {
      WeightedClique& clique = sample.emplace_back(std::move(heap[i].clique));
      clique.weight = std::max(clique.weight, threshold);
    }
  }
  std::ranges::stable_sort(sample, {},
                           [](const WeightedClique& one) { return one.members.size(); });
  return sample;
}

}  // namespace cliqued::inline stored
