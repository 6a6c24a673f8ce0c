#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "support/files.h"

namespace cliqued {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second);

struct ProcessOptions {
  std::string input;   // Standard input.
  std::string folder;  // Where it runs. By default an empty folder of its own.
  Words environment;   // NAME=VALUE, over this process's.
};

struct Outcome {
  int status = 0;  // 128 + N if signal N ended it.
  std::string out;
  std::string err;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

// A program in the background. It is killed with this object, or if the test dies.
class Process {
 public:
  // command[0] is looked up in PATH.
  explicit Process(const Words& command, const ProcessOptions& options = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  pid_t pid() const { return pid_; }
  bool Running();
  void Signal(int signal);
  Outcome Wait();
  Outcome Stop(int signal);

  // What it has written so far.
  std::string Out() const { return ReadFile(files_ / "out"); }
  std::string Err() const { return ReadFile(files_ / "err"); }

  // These throw, with its output, if it ends first.
  void Await(const std::function<bool()>& condition);
  void AwaitOutput(std::string_view text);  // On either stream.
  void AwaitPort(int port);
  void AwaitSocket(const std::string& path);

 private:
  TempFolder files_;
  pid_t pid_ = 0;
  std::optional<int> status_;
};

// The built program followed by `arguments`: Process daemon(Cliqued({"run", config})).
Words Cliqued(const Words& arguments = {});

// {"a=1", "b=2"} as {"--set", "a=1", "--set", "b=2"}.
Words Set(const Words& assignments);

Outcome RunProcess(const Words& command, const ProcessOptions& options = {});
Outcome RunCliqued(const Words& arguments, const ProcessOptions& options = {});

// The standard output of cliqued. Throws, with its standard error, unless it succeeds.
std::string OutputOf(const Words& arguments, const ProcessOptions& options = {});

bool IsInstalled(const std::string& program);

// Polls. Throws after a time so long that only a hang reaches it.
void WaitUntil(const std::function<bool()>& condition);

}  // namespace cliqued
