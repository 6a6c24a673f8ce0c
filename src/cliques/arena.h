#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace cliqued::inline cliques {

// A stack of uninitialised memory. It keeps its chunks, so a search soon stops allocating.
class Arena {
  struct Position {
    std::size_t chunks_used = 0;
    std::byte* next = nullptr;
    std::byte* end = nullptr;
  };

 public:
  // Gives back all that was taken during its life.
  class Frame {
   public:
    explicit Frame(Arena& arena) : arena_(arena), start_(arena.top_) {}
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() { arena_.top_ = start_; }

    template <typename T>
    T* Take(std::size_t count) {
      return static_cast<T*>(arena_.Take(count * sizeof(T)));
    }

    template <typename T>
    T* TakeZeroed(std::size_t count) {
      T* items = Take<T>(count);
      std::fill_n(items, count, T{});
      return items;
    }

   private:
    Arena& arena_;
    Position start_;
  };

 private:
  static constexpr std::size_t kAlignment = 16;
  static constexpr std::size_t kChunkBytes = std::size_t{1} << 20;

  struct Chunk {
    std::unique_ptr<std::byte[]> bytes;
    std::size_t size = 0;
  };

  void* Take(std::size_t bytes) {
    bytes = (bytes + kAlignment - 1) & ~(kAlignment - 1);
    if (bytes >= static_cast<std::size_t>(top_.end - top_.next)) [[unlikely]] {
      StartChunk(bytes);
    }
    std::byte* taken = top_.next;
    top_.next += bytes;
    return taken;
  }

  [[gnu::noinline]] void StartChunk(std::size_t bytes) {
    if (top_.chunks_used == chunks_.size()) chunks_.emplace_back();
    Chunk& chunk = chunks_[top_.chunks_used];
    if (chunk.size <= bytes) {
      const std::size_t size = std::max(kChunkBytes, 2 * bytes);
      chunk = {std::make_unique_for_overwrite<std::byte[]>(size), size};
    }
    top_ = {top_.chunks_used + 1, chunk.bytes.get(), chunk.bytes.get() + chunk.size};
  }

  std::vector<Chunk> chunks_;
  Position top_;
};

}  // namespace cliqued::inline cliques
