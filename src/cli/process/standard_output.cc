#include "cli/process/standard_output.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <iostream>
#include <system_error>

namespace cliqued {
namespace {

CheckedStandardOutput* current_output = nullptr;

void LeaveToOwner(std::FILE* file) {
  if (struct stat status{}; fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    fchmod(fileno(file), status.st_mode & S_IRWXU);
  }
}

}  // namespace

CheckedStandardOutput::CheckedStandardOutput() : previous_(std::cout.rdbuf(this)) {
  current_output = this;
  std::cerr.tie(nullptr);
  std::cout.exceptions(std::ios::badbit);
}

CheckedStandardOutput::~CheckedStandardOutput() {
  current_output = nullptr;
  std::cout.exceptions(std::ios::goodbit);
  std::cout.rdbuf(previous_);
  if (file_ != nullptr && file_ != stdout) std::fclose(file_);
}

void CheckedStandardOutput::Redirect(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code unknown;
  if (path.empty() || fs::is_directory(path, unknown)) {
    throw InputError("--output must name a file, and \"" + path + "\" does not");
  }
  const fs::file_status status = fs::symlink_status(path, unknown);
  const bool replaced = !fs::exists(status) || fs::is_regular_file(status);
  const fs::path folder = fs::absolute(path).parent_path();
  if ((fs::exists(path, unknown) && access(path.c_str(), W_OK) != 0) ||
      (replaced && access(folder.c_str(), W_OK) != 0)) {
    throw InputError("cannot write to " + path + ": " + std::generic_category().message(errno));
  }
  file_ = nullptr;
  path_ = path;
  if (replaced) partial_.emplace(path + ".partial-" + std::to_string(getpid()));
}

void CheckedStandardOutput::KeepPrivate() {
  if (current_output == nullptr) return;
  current_output->private_ = true;
  if (current_output->file_ != nullptr) LeaveToOwner(current_output->file_);
}

std::FILE* CheckedStandardOutput::File() {
  if (file_ != nullptr) return file_;
  const int descriptor = open(partial_ ? partial_->path().c_str() : path_.c_str(),
                              O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, private_ ? 0600 : 0666);
  if (descriptor >= 0) file_ = fdopen(descriptor, "w");
  if (file_ == nullptr) ThrowWriteError();
  if (private_) {
    LeaveToOwner(file_);
  } else if (struct stat old{}; partial_ && stat(path_.c_str(), &old) == 0) {
    fchmod(descriptor, old.st_mode);
  }
  return file_;
}

void CheckedStandardOutput::ThrowWriteError() const {
  const int cause = errno;
  if (cause == EPIPE) throw OutputClosed();
  throw Error("cannot write to " + (path_.empty() ? "standard output" : path_) + ": " +
              std::generic_category().message(cause));
}

std::streamsize CheckedStandardOutput::xsputn(const char* data, std::streamsize size) {
  if (size > 0 && std::fwrite(data, size, 1, File()) != 1) ThrowWriteError();
  return size;
}

auto CheckedStandardOutput::overflow(int_type character) -> int_type {
  if (character != traits_type::eof() && std::fputc(character, File()) == EOF) ThrowWriteError();
  return traits_type::not_eof(character);
}

int CheckedStandardOutput::sync() {
  if (std::fflush(File()) != 0 || std::ferror(file_) != 0) ThrowWriteError();
  if (partial_ && std::rename(partial_->path().c_str(), path_.c_str()) != 0) ThrowWriteError();
  partial_.reset();
  return 0;
}

}  // namespace cliqued
