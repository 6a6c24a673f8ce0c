#include "base/bytes.h"

#include <array>

namespace cliqued {

ByteWriter& ByteWriter::Varint(std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) bytes_.push_back(static_cast<char>(value | 0x80));
  bytes_.push_back(static_cast<char>(value));
  return *this;
}

ByteWriter& ByteWriter::Fixed(std::uint64_t value) {
  std::array<char, 8> bytes{};
  for (std::size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = static_cast<char>(value >> (56 - 8 * i));
  bytes_.append(bytes.data(), bytes.size());
  return *this;
}

ByteWriter& ByteWriter::Text(std::string_view text) {
  Varint(text.size());
  bytes_.append(text);
  return *this;
}

ByteWriter& ByteWriter::Texts(const std::vector<std::string>& texts) {
  Varint(texts.size());
  for (const std::string& text : texts) Text(text);
  return *this;
}

std::uint64_t ByteReader::Varint() {
  std::uint64_t value = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    const auto byte = static_cast<std::uint8_t>(Consume(1).front());
    value |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  throw DamagedRecord();
}

std::uint64_t ByteReader::VarintUpTo(std::uint64_t most) {
  const std::uint64_t value = Varint();
  if (value > most) throw DamagedRecord();
  return value;
}

std::size_t ByteReader::Count() {
  const std::uint64_t count = Varint();
  if (count > rest_.size()) throw DamagedRecord();
  return count;
}

std::uint64_t ByteReader::Fixed() {
  std::uint64_t value = 0;
  for (const char byte : Consume(8)) value = value << 8 | static_cast<std::uint8_t>(byte);
  return value;
}

std::string_view ByteReader::Text() { return Consume(Varint()); }

std::vector<std::string> ByteReader::Texts() {
  std::vector<std::string> texts(Count());
  for (std::string& text : texts) text = Text();
  return texts;
}

std::string_view ByteReader::Consume(std::size_t size) {
  if (size > rest_.size()) throw DamagedRecord();
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

}  // namespace cliqued
