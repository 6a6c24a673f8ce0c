#include "base/log.h"

#include <spdlog/details/os.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <string>

namespace cliqued {
namespace {

bool OnTerminal() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// Children inherit JOURNAL_STREAM, so it counts only if it names our own standard error.
bool OnJournal() {
  const char* stream = std::getenv("JOURNAL_STREAM");
  struct stat status {};
  return stream != nullptr && fstat(STDERR_FILENO, &status) == 0 &&
         fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

int Priority(spdlog::level::level_enum level) {
  if (level >= spdlog::level::err) return LOG_ERR;
  if (level == spdlog::level::warn) return LOG_WARNING;
  return level == spdlog::level::info ? LOG_INFO : LOG_DEBUG;
}

std::string Timestamp(spdlog::log_clock::time_point time) {
  const std::tm utc = spdlog::details::os::gmtime(spdlog::log_clock::to_time_t(time));
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ ", &utc)};
}

std::string EscapeControls(std::string_view text) {
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const auto next = static_cast<unsigned char>(i + 1 < text.size() ? text[i + 1] : 0);
    if (byte < 0x20 || byte == 0x7f) {
      escaped += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xc2 && next >= 0x80 && next < 0xa0) {  // The C1 controls, in UTF-8.
      escaped += fmt::format("\\x{:02x}", next);
      ++i;
    } else {
      escaped += text[i];
    }
  }
  return escaped;
}

class LineFormatter final : public spdlog::formatter {
 public:
  void format(const spdlog::details::log_msg& message, spdlog::memory_buf_t& out) override {
    const std::string line =
        Prefix(message) + EscapeControls({message.payload.data(), message.payload.size()}) + '\n';
    out.append(line.data(), line.data() + line.size());
  }

  std::unique_ptr<spdlog::formatter> clone() const override {
    return std::make_unique<LineFormatter>();
  }

 private:
  std::string Prefix(const spdlog::details::log_msg& message) const {
    if (journal_) return fmt::format("<{}>", Priority(message.level));
    const bool last = message.level == spdlog::level::critical;
    std::string prefix = terminal_ ? "\r\x1b[K" : last ? "" : Timestamp(message.time);
    if (last) return prefix + "cliqued: ";
    if (message.level == spdlog::level::err) return prefix + "error: ";
    return message.level == spdlog::level::warn ? prefix + "warning: " : prefix;
  }

  bool journal_ = OnJournal();
  bool terminal_ = OnTerminal();
};

}  // namespace

void StartLogging() {
  auto logger =
      std::make_shared<spdlog::logger>("", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger->set_formatter(std::make_unique<LineFormatter>());
  spdlog::set_default_logger(std::move(logger));
}

void SetVerbosity(Verbosity verbosity) {
  constexpr std::array kLevels = {spdlog::level::warn, spdlog::level::info, spdlog::level::debug};
  spdlog::set_level(kLevels.at(static_cast<std::size_t>(verbosity)));
}

void LogDetail(std::string_view message) { spdlog::debug(message); }
void LogInfo(std::string_view message) { spdlog::info(message); }
void LogWarning(std::string_view message) { spdlog::warn(message); }
void LogFailure(std::string_view message) { spdlog::critical(message); }

bool ShowsProgress() { return OnTerminal() && spdlog::should_log(spdlog::level::info); }

}  // namespace cliqued
