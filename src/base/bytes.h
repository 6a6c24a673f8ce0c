#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"

namespace cliqued {

// The encodings of everything in a store, the same on every machine.
class ByteWriter {
 public:
  // Seven bits a byte, lowest first.
  ByteWriter& Varint(std::uint64_t value);
  // Eight bytes, highest first, so that keys sort as numbers.
  ByteWriter& Fixed(std::uint64_t value);
  ByteWriter& Real(double value) { return Fixed(std::bit_cast<std::uint64_t>(value)); }
  // A varint length, then the bytes.
  ByteWriter& Text(std::string_view text);
  // A varint count, then each text.
  ByteWriter& Texts(const std::vector<std::string>& texts);

  std::string Take() { return std::move(bytes_); }

 private:
  std::string bytes_;
};

// Stored bytes that no release would have written. Whoever knows the store adds its name.
class DamagedRecord : public Error {
 public:
  using Error::Error;
  DamagedRecord() : Error("a stored record is damaged") {}
};

// Reads what ByteWriter wrote. Throws DamagedRecord where the bytes end early or pass a bound.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t Varint();
  std::uint64_t VarintUpTo(std::uint64_t most);
  // A varint that counts items still to come, each at least a byte long.
  std::size_t Count();
  std::uint64_t Fixed();
  double Real() { return std::bit_cast<double>(Fixed()); }
  std::string_view Text();
  std::vector<std::string> Texts();

  bool done() const { return rest_.empty(); }

 private:
  std::string_view Consume(std::size_t size);

  std::string_view rest_;
};

}  // namespace cliqued
