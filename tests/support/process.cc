#include "support/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <sstream>
#include <stdexcept>
#include <thread>

#include "support/sockets.h"

namespace cliqued {
namespace {

constexpr std::chrono::minutes kPatience(8);
constexpr int kCannotRun = 127;

[[noreturn]] void Fail(std::string_view what, const Outcome& outcome) {
  std::ostringstream message;
  message << what << ": " << outcome;
  throw std::runtime_error(message.str());
}

void Redirect(int descriptor, const std::string& path) {
  const int opened = open(path.c_str(), O_RDWR);
  if (dup2(opened, descriptor) < 0) _exit(kCannotRun);
  close(opened);
}

}  // namespace

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "status " << outcome.status << "\nstdout:\n"
                << outcome.out << "\nstderr:\n"
                << outcome.err;
}

Process::Process(const Words& command, const ProcessOptions& options) {
  const Words streams = {files_.Write("in", options.input), files_.Write("out", ""),
                         files_.Write("err", "")};
  std::filesystem::create_directory(files_ / "work");
  const std::string folder = options.folder.empty() ? files_ / "work" : options.folder;
  Words words = Words{"/usr/bin/env", "-C", folder} + options.environment + command;
  std::vector<char*> argv;
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);

  pid_ = fork();
  if (pid_ < 0) throw std::runtime_error("cannot fork");
  if (pid_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int signal : {SIGINT, SIGPIPE}) std::signal(signal, SIG_DFL);
  for (int descriptor = 0; descriptor < 3; ++descriptor) Redirect(descriptor, streams[descriptor]);
  close_range(3, ~0U, 0);
  execv(argv[0], argv.data());
  _exit(kCannotRun);
}

Process::~Process() {
  if (!Running()) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

bool Process::Running() {
  int status = 0;
  if (!status_ && waitpid(pid_, &status, WNOHANG) == pid_) {
    status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }
  return !status_;
}

void Process::Signal(int signal) {
  if (Running()) kill(pid_, signal);
}

Outcome Process::Wait() {
  WaitUntil([this] { return !Running(); });
  return {*status_, Out(), Err()};
}

Outcome Process::Stop(int signal) {
  Signal(signal);
  return Wait();
}

void Process::Await(const std::function<bool()>& condition) {
  WaitUntil([&] {
    const bool running = Running();
    if (condition()) return true;
    if (!running) Fail("the process ended early", Wait());
    return false;
  });
}

void Process::AwaitOutput(std::string_view text) {
  Await([&] { return (Out() + Err()).find(text) != std::string::npos; });
}

void Process::AwaitPort(int port) {
  Await([port] { return Listens(port); });
}

void Process::AwaitSocket(const std::string& path) {
  Await([&path] { return Listens(path); });
}

Words Cliqued(const Words& arguments) { return Words{CLIQUED_BINARY_DIR "/cliqued"} + arguments; }

Words Set(const Words& assignments) {
  Words words;
  for (const std::string& assignment : assignments)
    words.insert(words.end(), {"--set", assignment});
  return words;
}

Outcome RunProcess(const Words& command, const ProcessOptions& options) {
  return Process(command, options).Wait();
}

Outcome RunCliqued(const Words& arguments, const ProcessOptions& options) {
  return RunProcess(Cliqued(arguments), options);
}

std::string OutputOf(const Words& arguments, const ProcessOptions& options) {
  Outcome outcome = RunCliqued(arguments, options);
  if (outcome.status != 0) Fail("cliqued " + arguments.at(0) + " failed", outcome);
  return std::move(outcome.out);
}

bool IsInstalled(const std::string& program) {
  return RunProcess({"sh", "-c", "command -v \"$0\"", program}).status == 0;
}

void WaitUntil(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  for (std::chrono::milliseconds pause(1); !condition();
       pause = std::min(pause * 2, std::chrono::milliseconds(20))) {
    if (std::chrono::steady_clock::now() > deadline) throw std::runtime_error("gave up waiting");
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace cliqued
