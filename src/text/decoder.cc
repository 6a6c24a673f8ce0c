#include "text/decoder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unicode/ucsdet.h>
#include <unicode/ustring.h>
#include <unistd.h>

#include <cerrno>
#include <span>
#include <system_error>
#include <utility>

#include "text/binary_files.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued {
namespace {

constexpr unsigned kBlockBytes = 64 << 10;
constexpr const char* kWestern = "Windows-1252";

// What ICU takes the bytes for, if that is Unicode or Western European. Otherwise UTF-8, which then
// fails at the first byte that is not.
std::string DetectEncoding(std::string_view bytes) {
  constexpr int kByChance = 20;  // The confidence that ASCII, or one stray NUL byte, gives.
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(), static_cast<int>(bytes.size()), &status);
  int count = 0;
  const UCharsetMatch** const best = ucsdet_detectAll(detector.getAlias(), &count, &status);
  for (const UCharsetMatch* match : std::span(best, count)) {
    std::string name = ucsdet_getName(match, &status);
    if (name.starts_with("UTF") && ucsdet_getConfidence(match, &status) > kByChance) return name;
  }
  // Latin-5 is Latin-1 but for six letters, and ICU hardly tells them apart.
  constexpr std::string_view kLatin[] = {"ISO-8859-1", "windows-1252", "ISO-8859-9",
                                         "windows-1254"};
  return count > 0 && IsOneOf(ucsdet_getName(*best, &status), kLatin) ? kWestern : "UTF-8";
}

// Empty unless an XML declaration names one that is not Unicode, which the bytes show better.
std::string DeclaredEncoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return "";
  const std::string_view rest = declaration.substr(quote + 1);
  const std::string_view name = rest.substr(0, rest.find(declaration[quote]));
  return Fold(name).starts_with("utf") ? "" : std::string(name);
}

std::string LastSystemError() { return std::generic_category().message(errno); }

}  // namespace

Decoder::Decoder(const std::string& path, const ReadOptions& options) : origin_(path, options) {
  const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) origin_.Fail("cannot open the file: " + LastSystemError());
  file_.reset(gzdopen(descriptor, "rb"));  // Passes plain files through.
  if (!file_) throw std::bad_alloc();
  ReadBlock();
  RefuseBinaryFile(bytes_, origin_);
  UErrorCode status = U_ZERO_ERROR;
  int mark_size = 0;
  const char* const marked = ucnv_detectUnicodeSignature(
      bytes_.data(), static_cast<int>(bytes_.size()), &mark_size, &status);
  bytes_.erase(0, mark_size);
  const std::string named = options.encoding.empty() ? DeclaredEncoding(bytes_) : options.encoding;
  if (marked != nullptr || !named.empty()) ConvertFrom(marked != nullptr ? marked : named);
}

void Decoder::ReadBlock() {
  if (at_end_) return;
  const std::size_t kept = bytes_.size();
  bytes_.resize(kept + kBlockBytes);
  const int count = gzread(file_.get(), bytes_.data() + kept, kBlockBytes);
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) origin_.Fail("cannot read the file: " + LastSystemError());
  if (status != Z_OK || count < 0) origin_.Fail("the gzip data is damaged or cut short");
  bytes_.resize(kept + count);
  at_end_ = std::cmp_less(count, kBlockBytes);
}

void Decoder::ConvertFrom(const std::string& encoding) {
  UErrorCode status = U_ZERO_ERROR;
  converter_.reset(ucnv_open(encoding.c_str(), &status));
  ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                      &status);
  if (U_FAILURE(status) != 0) {
    origin_.Fail(fmt::format(
        "the encoding {} is not known; source.encoding takes names such as CP1251, GBK or UTF-16LE",
        Quote(encoding)));
  }
  encoding_ = encoding;
}

bool Decoder::Append(std::string& text) {
  if (done_) return false;
  if (!converter_ && (!IsAscii(bytes_) || bytes_.find('\0') != std::string::npos)) {
    ReadBlock();  // The first character to tell by may be cut at the end of this block.
    ConvertFrom(DetectEncoding(bytes_));
    if (encoding_ == kWestern) {
      origin_.Note("not UTF-8, so read as Windows-1252; name another in source.encoding");
    }
  }
  const std::size_t start = text.size();
  if (!converter_) text += bytes_;
  const bool valid = !converter_ || AppendConverted(text);
  UnifyLineEnds(text, start);
  // DOS ended its files with Ctrl-Z.
  if (at_end_ && text.size() > start && text.back() == '\x1a') text.pop_back();
  if (const std::size_t zero = text.find('\0', start); zero != std::string::npos) {
    text.resize(zero);
    throw BadText(
        "there is a NUL byte, so this is not text, unless in a source.encoding such as UTF-16LE");
  }
  if (!valid) {
    throw BadText(
        fmt::format("the text is not valid {}; save the file as UTF-8, or, for a data "
                    "file, name its encoding in source.encoding",
                    encoding_));
  }
  ascii_so_far_ = ascii_so_far_ && (!converter_ || IsAscii(std::string_view(text).substr(start)));
  done_ = at_end_;
  bytes_.clear();
  ReadBlock();
  return true;
}

// The converter keeps a character that the block cuts, and is told when no block follows.
bool Decoder::AppendConverted(std::string& text) {
  std::u16string units(2 * bytes_.size() + 2, 0);
  UChar* units_end = units.data();
  const char* in = bytes_.data();
  UErrorCode decoded = U_ZERO_ERROR;
  ucnv_toUnicode(converter_.get(), &units_end, units.data() + units.size(), &in, in + bytes_.size(),
                 nullptr, static_cast<UBool>(at_end_), &decoded);
  const auto count = static_cast<int>(units_end - units.data());
  const std::size_t start = text.size();
  text.resize(start + 3 * static_cast<std::size_t>(count));
  int size = 0;
  UErrorCode encoded = U_ZERO_ERROR;
  u_strToUTF8(text.data() + start, 3 * count, &size, units.data(), count, &encoded);
  text.resize(start + size);
  return U_SUCCESS(decoded) != 0 && U_SUCCESS(encoded) != 0;
}

void Decoder::UnifyLineEnds(std::string& text, std::size_t start) {
  if (!after_return_ && text.find('\r', start) == std::string::npos) return;
  std::size_t kept = start;
  for (const char byte : std::string_view(text).substr(start)) {
    if (byte != '\n' || !after_return_) text[kept++] = byte == '\r' ? '\n' : byte;
    after_return_ = byte == '\r';
  }
  text.resize(kept);
}

}  // namespace cliqued
